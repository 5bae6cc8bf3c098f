// Keeps what was typed across a reload.

/** A URL's password or query may hold a key. */
const withoutSecrets = (url: string) => url.replace(/[^/]*@/, "").replace(/[?#].*/s, "");

/** Restores a form's fields, and stores each change. A password is never stored. Gives the function that stores. */
export function remember(form: HTMLFormElement): () => void {
  const fields = [...form.querySelectorAll<HTMLInputElement>("[name]:not([type=password])")];
  const keyOf = ({ name }: HTMLInputElement) => `thinkpack-chat:${name}`;

  function withStorage(use: (field: HTMLInputElement) => void): void {
    try {
      fields.forEach(use);
    } catch {
      // The browser allows no storage, and the page works without.
    }
  }

  const store = () =>
    withStorage((field) => {
      const value = field.type === "checkbox" ? String(field.checked) : field.value;
      localStorage.setItem(keyOf(field), field.name === "url" ? withoutSecrets(value) : value);
    });

  withStorage((field) => {
    const value = localStorage.getItem(keyOf(field));
    if (field.type === "checkbox") field.checked = value === "true";
    else if (value !== null) field.value = value;
  });
  form.addEventListener("input", store);
  return store;
}
