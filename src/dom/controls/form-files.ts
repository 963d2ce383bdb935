/** A browser sends a chosen file only in a multipart POST. Any other submit carries just the file's name. */

export function countFiles(fields: FormData): number {
  // A file input without a choice gives a file without a name.
  return [...fields.values()].filter((value) => value instanceof File && value.name !== '').length;
}

export function hasFiles(fields: FormData): boolean {
  return countFiles(fields) > 0;
}

/** Reads `action`, `method` or `enctype`, which the button may override. A control of that name would hide the form's property. */
export function submitSetting(form: HTMLFormElement, submitter: Element | null, name: string): string {
  return submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? '';
}
