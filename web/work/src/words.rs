//! Numbers in sentences.

pub use blockwise::internal::figure::{counted, grouped};
