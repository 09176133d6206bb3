//! `printf`.

use crate::gpu::with_options;
use inline_slang::{Gpu, Groups, Result, slang};

slang! {
    [numthreads(1, 1, 1)]
    void say(uint3 id : SV_DispatchThreadID, uniform uint from, uniform int number)
    {
        if (id.y >= from)
            printf("%d at %u\n", number, id.y);
    }
}

fn printed(work: impl FnOnce(&Gpu) -> Result<()>) -> String {
    let (sender, texts) = std::sync::mpsc::channel();
    with_options(Gpu::builder().force_staging(true).on_print(move |text| sender.send(text.to_owned()).unwrap()), work);
    texts.iter().collect()
}

#[test]
fn dispatches_print_in_order_even_if_nothing_waits() {
    let text = printed(|gpu| (0..300).try_for_each(|number| gpu.run(1, Say { from: 0, number })));
    assert_eq!(text, (0..300).map(|number| format!("{number} at 0\n")).collect::<String>());
}

#[test]
fn the_parts_of_a_split_dispatch_print_once() {
    let text = printed(|gpu| gpu.run(Groups([1, 65537]), Say { from: 65534, number: -1 }));
    let mut lines: Vec<_> = text.lines().collect();
    lines.sort();
    assert_eq!(lines, ["-1 at 65534", "-1 at 65535", "-1 at 65536"]);
}

#[test]
fn too_much_output_is_cut_with_a_note() {
    let text = printed(|gpu| gpu.run([100, 1000], Say { from: 0, number: 1 }));
    let (lines, note) = text.trim_end().rsplit_once('\n').unwrap();
    assert!(lines.lines().count() > 80_000 && lines.lines().all(|line| line.starts_with("1 at ")));
    assert!(note.contains("did not fit"), "{note}");
}

#[test]
fn a_kernel_that_prints_can_be_given_no_threads() {
    assert_eq!(printed(|gpu| gpu.run(0, Say { from: 0, number: 1 })), "");
}
