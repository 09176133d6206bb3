//! Keeps the compiler from taking its host down. That host may be rustc or an editor, whose stack may be small.

use super::Report;
use crate::base::Span;
use crate::diagnostic::syntax as report;
use crate::syntax::Sources;
use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;
use std::thread;

/// Address space only: pages are committed as they are touched.
const STACK_BYTES: usize = if cfg!(target_pointer_width = "64") { 512 << 20 } else { 128 << 20 };

thread_local! {
    /// On a compiler's thread, what its last panic said. None on any other thread.
    static FAULT: RefCell<Option<String>> = const { RefCell::new(None) };
}

pub(super) fn run<T: Send>(work: impl FnOnce() -> Report<T> + Send) -> Report<T> {
    silence_panics();
    let guarded = || {
        FAULT.set(Some("a panic".into()));
        panic::catch_unwind(AssertUnwindSafe(work)).map_err(|_| FAULT.take().unwrap_or_default())
    };
    let outcome = thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, guarded);
        thread.map_err(|error| format!("cannot start a thread: {error}"))?.join().unwrap_or(Err("a panic".into()))
    });
    outcome.unwrap_or_else(|fault| Report {
        value: None,
        diagnostics: vec![report::internal(Span::NONE, &fault)],
        sources: Sources::default(),
    })
}

/// Records the compiler's panics instead of printing them, unless a backtrace is asked for. Other threads' panics go
/// to the hook that was there.
fn silence_panics() {
    static INSTALL: Once = Once::new();
    INSTALL.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            let describe = |fault: &RefCell<Option<String>>| {
                fault.borrow_mut().as_mut().map(|text| *text = panic.to_string().replace('\n', " "))
            };
            let is_ours = FAULT.try_with(describe).is_ok_and(|recorded| recorded.is_some());
            if !is_ours || std::env::var_os("RUST_BACKTRACE").is_some_and(|level| level != "0") {
                previous(panic);
            }
        }));
    });
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_panic_becomes_one_error() {
        let report = super::run::<()>(|| panic!("the fault's message"));
        let [error] = report.diagnostics.as_slice() else { panic!("{:?}", report.diagnostics) };
        assert_eq!(error.code, "E0000");
        assert!(error.message.contains("the fault's message") && error.message.contains("guard.rs"), "{error:?}");
        assert!(report.value.is_none());
    }
}
