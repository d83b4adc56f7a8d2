// Runs before anything is painted. The first screen in index.html is only for a visitor who brings
// neither a link nor saved work, and its text box is usable while the WebAssembly is on its way.

{
  const marks = document.documentElement.dataset;

  const hasSavedWork = () => {
    // Moodle's revision number is no part of the path, as in web/work/src/store.rs.
    const lasting = (/** @type {string} */ text) => text.replace(/(\/mod_[^/]*\/content)\/\d+\//, "$1/");
    const prefixes = [lasting(`blockwise ${new URL(".", location.href).pathname} work.`), "blockwise.work."];
    try {
      return Object.keys(localStorage).some((key) => prefixes.some((prefix) => lasting(key).startsWith(prefix)));
    } catch {
      return false;
    }
  };
  const markReturning = () => (marks.returning = "");

  if (location.hash || location.search || hasSavedWork()) markReturning();
  addEventListener("hashchange", markReturning);
  addEventListener("input", ({ target }) => {
    if (target instanceof Element) target.closest("#first-screen")?.classList.add("edited");
  });
}
