import Page from './page.mdx';

report(Page({}));
