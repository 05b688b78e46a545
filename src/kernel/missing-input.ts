/** A day needs a rate, a hypothesis or a weight that the book lacks. The run stops before that day. */
export class MissingInput extends Error {
  override readonly name: string = 'MissingInput';
}
