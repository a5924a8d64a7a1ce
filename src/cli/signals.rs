//! Defers the signals that end a process, such as Ctrl-C, so that work can first clean up.

use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

struct Flags {
    acts_at_once: Arc<AtomicBool>,
    /// The number of the latest signal, or 0.
    caught: Arc<AtomicUsize>,
}

static FLAGS: LazyLock<Flags> = LazyLock::new(|| {
    let flags = Flags {
        acts_at_once: Arc::new(true.into()),
        caught: Arc::default(),
    };
    for signal in ending_signals() {
        // If this fails, the signal ends the process as it always would.
        _ = flag::register_conditional_default(signal, flags.acts_at_once.clone())
            .and_then(|_| flag::register(signal, flags.acts_at_once.clone()))
            .and_then(|_| flag::register_usize(signal, flags.caught.clone(), signal as usize));
    }
    flags
});

/// The signals that end this process, except those that it was started to ignore. `nohup` makes it
/// ignore `SIGHUP`, and `&` in a script makes it ignore `SIGINT`.
#[cfg(unix)]
fn ending_signals() -> Vec<i32> {
    let is_ignored = |signal: i32| {
        // SAFETY: zeros are a valid `sigaction`, and a call with no new action only fills in the old one.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut action);
            action.sa_sigaction == libc::SIG_IGN
        }
    };
    [SIGINT, SIGTERM, libc::SIGHUP, libc::SIGQUIT]
        .into_iter()
        .filter(|&signal| !is_ignored(signal))
        .collect()
}

#[cfg(not(unix))]
fn ending_signals() -> Vec<i32> {
    vec![SIGINT, SIGTERM]
}

/// What Ctrl-C ends: the whole process, or only the work given to [`hold`], as at the prompt.
#[derive(Clone, Copy, PartialEq)]
pub enum Interrupt {
    Process,
    Work,
}

/// Runs `work` with signals deferred until it returns. `work` must poll [`is_pending`] and stop.
/// Only the first signal is deferred, so a second Ctrl-C ends work that does not poll.
pub fn hold<T>(interrupt: Interrupt, work: impl FnOnce() -> T) -> T {
    FLAGS.acts_at_once.store(false, SeqCst);
    let result = work();
    FLAGS.acts_at_once.store(true, SeqCst);
    match FLAGS.caught.swap(0, SeqCst) as i32 {
        0 => {}
        SIGINT if interrupt == Interrupt::Work => {}
        signal => _ = low_level::emulate_default_handler(signal),
    }
    result
}

pub fn is_pending() -> bool {
    LazyLock::get(&FLAGS).is_some_and(|flags| flags.caught.load(SeqCst) != 0)
}
