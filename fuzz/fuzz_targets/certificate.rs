//! A certificate, through the reader and the kernel. Neither may panic.

#![no_main]

use bumpalo::Bump;
use signet_certs::Digest;
use signet_kernel::Checker;

fn verify(text: &str) {
    let arena = Bump::new();
    if let Ok(certificate) = signet_certs::read(text, &arena) {
        signet_certs::verify(&certificate, &mut Checker::new(&arena, signet_fuzz::LIMITS), &arena).ok();
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    verify(text);
    // A fuzzer would never guess the closing digest, which a forger simply computes.
    let body = text.rsplit_once("(end ").map_or(text, |(body, _)| body);
    verify(&format!("{body}(end \"{}\")\n", Digest::of(body.as_bytes())));
});
