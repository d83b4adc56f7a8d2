#![no_main]

use libfuzzer_sys::Corpus;

libfuzzer_sys::fuzz_target!(|text: &str| -> Corpus {
    if !blockwise::internal::syntax::is_tptp(text) {
        return Corpus::Reject;
    }
    blockwise_fuzz::read_specification(text.as_bytes());
    Corpus::Keep
});
