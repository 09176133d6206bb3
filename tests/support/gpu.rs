//! A `Gpu` under the validation layer, for a test that fails on any of its messages.

use inline_slang::{Gpu, GpuBuilder, Result};
use std::sync::{Arc, Mutex};

/// Runs `test` on the default device.
pub fn with_gpu(test: impl FnOnce(&Gpu) -> Result<()>) {
    with_options(Gpu::builder(), test);
}

/// Messages are checked once the device is closed, so that those about its end count too.
pub fn with_options(options: GpuBuilder, test: impl FnOnce(&Gpu) -> Result<()>) {
    let messages = Arc::new(Mutex::new(Vec::new()));
    let sink = messages.clone();
    let gpu = options.validation(move |message| sink.lock().unwrap().push(message.to_owned())).build().unwrap();
    let result = test(&gpu);
    drop(gpu);
    let messages = messages.lock().unwrap();
    assert!(messages.is_empty(), "the validation layer reported:\n{}", messages.join("\n\n"));
    result.unwrap();
}
