//! The cost of a dispatch that does almost nothing.
//!
//! Each dispatch has a new push constant, and reads the buffer that the one before it wrote. So every contender
//! needs a barrier and other descriptors each time, and none can skip work unnoticed.

use crate::measure::{heading, row, timed};
use inline_slang::{Buffer, Gpu, Result, slang};

slang! {
    [numthreads(64, 1, 1)]
    void add(uint3 id : SV_DispatchThreadID, uniform uint amount, uniform StructuredBuffer<uint> from, uniform RWStructuredBuffer<uint> to)
    {
        to[id.x] = from[id.x] + amount;
    }
}

/// The elements of each buffer: one workgroup.
pub const LENGTH: usize = 64;

pub trait Contender {
    fn name(&self) -> &'static str;
    /// Queues `add`, and swaps the two buffers.
    fn dispatch(&mut self, amount: u32);
    fn submit(&mut self);
    /// Submits and waits.
    fn wait(&mut self);
    /// The first element of the buffer that was written last.
    fn total(&mut self) -> u32;
}

pub fn compare(contenders: &mut [&mut dyn Contender]) {
    const BURST: u32 = 200;
    let count = contenders.len();
    let burst = |contender: &mut dyn Contender| (0..BURST).for_each(|amount| contender.dispatch(amount));
    heading("Each dispatch", &contenders.iter().map(|contender| contender.name()).collect::<Vec<_>>());
    row("queued, 200 at a time", count, 200, |index| {
        let time = timed(|| {
            burst(contenders[index]);
            contenders[index].submit();
        });
        contenders[index].wait();
        time / BURST
    });
    row("queued and run, 200 to a wait", count, 200, |index| {
        timed(|| {
            burst(contenders[index]);
            contenders[index].wait();
        }) / BURST
    });
    row("with a wait", count, 5000, |index| {
        timed(|| {
            contenders[index].dispatch(1);
            contenders[index].wait();
        })
    });
    for contender in contenders {
        assert_eq!(contender.total(), 2 * 201 * (0..BURST).sum::<u32>() + 5001, "{}", contender.name());
    }
    println!();
}

pub struct Ours {
    gpu: Gpu,
    buffers: [Buffer<u32>; 2],
}

impl Ours {
    pub fn new(gpu: &Gpu) -> Result<Self> {
        Ok(Ours { gpu: gpu.clone(), buffers: [gpu.zeroed(LENGTH)?, gpu.zeroed(LENGTH)?] })
    }
}

impl Contender for Ours {
    fn name(&self) -> &'static str {
        "inline-slang"
    }

    fn dispatch(&mut self, amount: u32) {
        let [from, to] = &mut self.buffers;
        self.gpu.run(LENGTH, Add { amount, from, to }).unwrap();
        self.buffers.swap(0, 1);
    }

    fn submit(&mut self) {
        self.gpu.flush().unwrap();
    }

    fn wait(&mut self) {
        self.gpu.wait().unwrap();
    }

    fn total(&mut self) -> u32 {
        self.buffers[0].read().unwrap()[0]
    }
}
