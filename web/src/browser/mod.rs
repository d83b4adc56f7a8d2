//! What the page asks of the browser: files, the clipboard, the address bar and pictures.

pub mod address;
pub mod clipboard;
pub mod files;
pub mod picture;
