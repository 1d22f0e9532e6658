// Calls all that a built library exports, and prints the results and the decorators' metadata.
const metadata = [];
Reflect.metadata = (key, value) => () => {
  metadata.push([key, ...[value].flat().map((type) => type.name)]);
};

const { port, ports, double, weigh, Counter, Scale } = await import(`./dist/${process.argv[2]}`);
const results = [port?.(), ports, double?.(2), await weigh?.(3)];
if (Counter) results.push(new Counter(1).next(1));
if (Scale) results.push(new Scale().weigh(4));
console.log(JSON.stringify({ results, metadata }));
