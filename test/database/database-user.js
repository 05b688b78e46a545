// A process that uses an embedded database: it prints the URL, and leaves when its input ends.
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';

const [installation, dataDir] = process.argv.slice(2);
const { openDatabase } = await import(pathToFileURL(`${installation}/dist/src/database/open-database.js`).href);
const database = await openDatabase({ dataDir });
console.log(database.url);
await text(process.stdin);
await database.close();
