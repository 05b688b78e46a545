import { execFileSync, spawnSync } from 'node:child_process';

/** Skips a suite on a machine without Poppler, whose pdftotext reads the documents back. */
export const describeWithPoppler = spawnSync('pdftotext', ['-v']).error ? describe.skip : describe;

/** Each page's text, with every run of white space as one space. */
export const pagesOf = (pdf) =>
  execFileSync('pdftotext', ['-layout', '-enc', 'UTF-8', '-', '-'], { input: pdf, encoding: 'utf8' })
    .split('\f')
    .slice(0, -1)
    .map((page) => page.replace(/\s+/g, ' '));

export const textOf = (pdf) => pagesOf(pdf).join(' ');
