import inject from 'inject.macro';
import localFont from 'next/font/local';

// next/font works only while Next's own SWC compiles the file.
const font = localFont({ src: './font.ttf' });

export default inject({ lang: 'en' }, function Layout({ children }) {
  return (
    <html lang={lang}>
      <body>
        <output id="font">{typeof font.className}</output>
        {children}
      </body>
    </html>
  );
});
