/** One row of the results: one of the admin's queries, asked with each set of variables in turn. */
export interface Screen {
  name: string;
  query: string;
  variables: object[];
  /** An exact count of a segment or search, which the admin fills in after the screen is shown. */
  loadsAlone: boolean;
}

export function screen(name: string, query: string, variables: object[] = [{}]): Screen {
  return { name, query, variables, loadsAlone: false };
}

export function countAlone(name: string, query: string, variables: object[]): Screen {
  return { name, query, variables, loadsAlone: true };
}

/** One set of variables for each value. */
export function each(name: string, values: unknown[], rest: object = {}): object[] {
  return values.map((value) => ({ ...rest, [name]: value }));
}
