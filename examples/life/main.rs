//! Shaders in files: the Game of Life. Editing either file rebuilds this, and an error shows that file's line.

use inline_slang::{Gpu, Result, slang};

slang! {
    #include "examples/life/life.slang"
}

const SIDE: usize = 8;

fn glider(corner: usize) -> Vec<Cell> {
    let mut cells = vec![Cell::Dead; SIDE * SIDE];
    for (x, y) in [(1, 0), (2, 1), (0, 2), (1, 2), (2, 2)] {
        cells[(corner + y) % SIDE * SIDE + (corner + x) % SIDE] = Cell::Alive;
    }
    cells
}

fn main() -> Result<()> {
    let gpu = Gpu::new()?;
    let (mut now, mut next) = (gpu.upload(&glider(0))?, gpu.zeroed(SIDE * SIDE)?);
    for _ in 0..4 * 1003 {
        gpu.run([SIDE, SIDE], Advance { torus: Torus { size: [SIDE as i32; 2] }, now: &now, next: &mut next })?;
        std::mem::swap(&mut now, &mut next);
    }

    let cells = now.read()?;
    for row in cells.chunks(SIDE) {
        println!("{}", row.iter().map(|cell| if *cell == Cell::Alive { "# " } else { ". " }).collect::<String>());
    }
    assert_eq!(cells, glider(1003), "a glider moves one cell diagonally in four generations");
    Ok(())
}
