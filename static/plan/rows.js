// The form's rows are the plan. Drawing only types into them, and the server answers with a new drawing.

export function typed(point) {
  return `${Math.round(point.x * 10) / 10}, ${Math.round(-point.y * 10) / 10}`;
}

export function write(form, values) {
  for (const [name, value] of Object.entries(values)) form.elements[name].value = value;
  form.dispatchEvent(new Event("input"));
}

// The last row of each kind is blank. It is given out, and a copy takes its place.
export function takeBlankRow(form, kind) {
  const isFilled = (row) => [...row.querySelectorAll("input, textarea")].some((control) => control.value.trim());
  const last = [...form.querySelectorAll(`[data-rows=${kind}]`)].at(-1);
  const row = isFilled(last) ? addRowAfter(last) : last;
  addRowAfter(row);
  return row.dataset.prefix;
}

export function keepABlankRow(row) {
  if (!row.nextElementSibling) addRowAfter(row);
}

export function removeRow(form, row) {
  keepABlankRow(row);
  row.hidden = true;
  write(form, Object.fromEntries([...row.querySelectorAll("input, textarea")].map((control) => [control.name, ""])));
}

export function freeName(form, stem) {
  const taken = new Set([...form.querySelectorAll("[name$=-name]")].map((control) => control.value));
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem} ${number}`;
  return name;
}

function addRowAfter(row) {
  const copy = row.cloneNode(true);
  const prefix = row.dataset.prefix.replace(/\d+/, (number) => Number(number) + 1);
  for (const element of [copy, ...copy.querySelectorAll("*")]) {
    for (const attribute of element.attributes) attribute.value = attribute.value.replace(row.dataset.prefix, prefix);
  }
  for (const control of copy.querySelectorAll("input, textarea")) control.value = "";
  row.after(copy);
  return copy;
}
