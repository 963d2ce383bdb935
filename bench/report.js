export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export const ms = (time) => `${time.toFixed(time < 10 ? 2 : 0)} ms`;

export const kib = (bytes) => `${(bytes / 1024).toFixed(1)} KiB`;

export const table = (...rows) =>
  console.log(`\n${rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
