import { AsyncLocalStorage } from 'node:async_hooks';
import { SpanStatusCode, trace } from '@opentelemetry/api';
import * as sdk from '@opentelemetry/sdk-trace-node';
import inject from 'inject.macro';
import { provide } from 'inject.macro/runtime';
import { add } from './accounts.js';
import { withSpan } from './tracing.js';

const exporter = new sdk.InMemorySpanExporter();
const spanProcessors = [new sdk.SimpleSpanProcessor(exporter)];
new sdk.NodeTracerProvider({ spanProcessors }).register();

const withProvidedSpan = provide(({ defer }) =>
  trace.getTracer('bank').startActiveSpan('provided', (span) => {
    defer(() => span.end());
    return { span };
  }),
);
const failing = inject.around(withSpan, async () => add('nobody', 1));
await inject.around(withProvidedSpan, async () => failing().catch(() => {}))();

const [child, provided] = exporter.getFinishedSpans();
provided.name; // => 'provided'
child.parentSpanContext; // => undefined
child.status; // => { code: SpanStatusCode.ERROR, message: 'No account: nobody' }

const storage = new AsyncLocalStorage();
const load = async () => 'loaded';
const entering = provide(async () => {
  storage.enterWith(await load());
  return {};
});
const byHand = async (run) => storage.run(await load(), () => run({}));

await inject.around(entering, async () => storage.getStore())(); // => undefined
await inject.around(byHand, async () => storage.getStore())(); // => 'loaded'
