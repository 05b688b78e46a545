/** Why a cell cannot be read. Not an `Error`: a file may hold millions, and they need no stack. */
export class Fault {
  constructor(
    readonly code: string,
    /** Follows the cell's text: `"1.000" could be...` */
    readonly message: string,
  ) {}
}
