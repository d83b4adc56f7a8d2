//! What the page asks of the browser: the address bar, the clipboard, files, focus and pictures.

pub mod address;
pub mod clipboard;
pub mod files;
pub mod keyboard;
pub mod picture;
