/**
 * Which rows belong in view, and where. No row's height is kept. A short scroll goes on from the rows that are rendered,
 * pixel for pixel, and a jump goes to the same share of the rows as of the scroll bar. So rows can have any height,
 * and there can be more of them than a browser has pixels for.
 */

/** Firefox lays out less than 18 million pixels, and past 8 million a float loses halves of them. */
const MAX_HEIGHT = 8_000_000;

/** The row at `position` has its top at `top`, counted from the top of all rows. */
export interface Anchor {
  position: number;
  top: number;
}

export class Geometry {
  /** The number of rows. */
  length = 0;
  /** An estimate until rows have been measured. A high estimate avoids rendering unneeded rows. */
  rowHeight = 40;
  /** The position of the first row rendered. */
  start = 0;
  /** The top of each row rendered, and then the bottom of the last. */
  edges: number[] = [];

  get end(): number {
    return this.start + Math.max(this.edges.length - 1, 0);
  }

  get height(): number {
    const rendered = (this.edges.at(-1) ?? 0) - (this.edges[0] ?? 0);
    const others = this.length - (this.end - this.start);
    return others > 0
      ? Math.max(Math.min(this.length * this.rowHeight, MAX_HEIGHT), rendered + others / 1e6)
      : rendered;
  }

  isNear(y: number, view: number): boolean {
    const [top = Infinity] = this.edges;
    return y > top - 2 * view && y < (this.edges.at(-1) ?? 0) + view;
  }

  /** The row at the top of a view that is scrolled to `y`. At the very end, the bottom of the last row. */
  anchorAt(y: number, view: number): Anchor {
    const { edges, height, length, rowHeight, start } = this;
    if (y <= 0) return { position: 0, top: 0 };
    if (y >= height - view - 1) return { position: length, top: height };
    if (!this.isNear(y, view)) {
      const share = (y / (height - view)) * (length - view / rowHeight);
      return { position: Math.floor(share), top: y - (share % 1) * rowHeight };
    }
    const index = Math.max(
      edges.findLastIndex((edge) => edge <= y),
      0,
    );
    const edge = edges[index] ?? 0;
    const beyond = y < edge || index === edges.length - 1 ? Math.floor((y - edge) / rowHeight) : 0;
    const position = Math.min(Math.max(start + index + beyond, 0), length);
    return { position, top: edge + (position - start - index) * rowHeight };
  }

  /** How far down the scroll bar puts the row at `position`. */
  topOf(position: number): number {
    return (position / Math.max(this.length, 1)) * this.height;
  }

  /** How far the rows rendered must move, and the scroll position with them, to fit between the two ends. */
  get drift(): number {
    const { edges, end, height, length, start } = this;
    const [top = 0, bottom = 0] = [edges[0], edges.at(-1)];
    if (start === 0) return -top;
    if (end === length) return height - bottom;
    if (top > 0 && bottom < height) return 0;
    return (start / (length - (end - start))) * (height - (bottom - top)) - top;
  }
}
