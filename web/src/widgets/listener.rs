//! Listeners that answer only some events.

use yew::Callback;

/// Passes on what `read` makes of an event, if it makes anything of it.
pub fn when<E: 'static, T: 'static>(
    callback: &Callback<T>,
    read: impl Fn(E) -> Option<T> + 'static,
) -> Callback<E> {
    let callback = callback.clone();
    Callback::from(move |event| {
        if let Some(value) = read(event) {
            callback.emit(value);
        }
    })
}
