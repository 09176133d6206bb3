//! Vectors and matrices as wholes.

use crate::table::{Table, fraction};

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(x, y)| x * y).sum()
}

/// `left * weight + right * other_weight`.
fn blend(left: &[f64], weight: f64, right: &[f64], other_weight: f64) -> Vec<f64> {
    left.iter().zip(right).map(|(x, y)| x * weight + y * other_weight).collect()
}

fn transpose(matrix: &[f64], columns: usize) -> Vec<f64> {
    (0..columns).flat_map(|column| matrix.iter().skip(column).step_by(columns).copied()).collect()
}

/// `inner` is the length of the left's rows and of the right's columns.
fn product(left: &[f64], right: &[f64], inner: usize) -> Vec<f64> {
    let columns = transpose(right, right.len() / inner);
    left.chunks(inner).flat_map(|row| columns.chunks(inner).map(|column| dot(row, column))).collect()
}

/// By the sum over permutations, which is not how the compiler does it.
fn determinant(matrix: &[f64], size: usize) -> f64 {
    let term = |number: usize| {
        let columns = Vec::from_iter((0..size as u32).map(|row| number / size.pow(row) % size));
        let pairs = (0..size).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let sign: i32 = pairs.map(|(earlier, later)| columns[later].cmp(&columns[earlier]) as i32).product();
        f64::from(sign) * columns.iter().enumerate().map(|(row, column)| matrix[row * size + column]).product::<f64>()
    };
    (0..size.pow(size as u32)).map(term).sum()
}

/// Declares variables of `scalar`, each by its name, its type's suffix and its number of components, from the row.
fn table<'r>(scalar: &str, variables: &[(&str, String, usize)], mut sample: impl FnMut() -> f64) -> Table<'r, f64> {
    let (mut prologue, mut width) = (format!("typealias T = {scalar};"), 0);
    for (name, suffix, size) in variables {
        let components = Vec::from_iter((width..width + size).map(|index| format!("T(x[{index}])")));
        prologue += &format!(" let {name} = {scalar}{suffix}({});", components.join(", "));
        width += size;
    }
    Table::new(prologue, (0..16).map(|_| (0..width).map(|_| sample()).collect()).collect())
}

#[test]
fn lengths_and_directions() {
    let random = &mut fastrand::Rng::with_seed(4);
    for (scalar, tolerance) in [("half", 2e-2), ("float", 1e-5), ("double", 1e-13)] {
        for n in 1..=4 {
            let vectors = ["u", "v"].map(|name| (name, n.to_string(), n));
            let mut table = table(scalar, &vectors, || fraction(random, 0.25, 1.0) * [1.0, -1.0][random.usize(..2)]);
            table.tolerance = tolerance;
            table.add("dot(u, v)", move |x| vec![dot(&x[..n], &x[n..])]);
            table.add("length(u)", move |x| vec![dot(&x[..n], x).sqrt()]);
            table.add("distance(u, v)", move |x| {
                let difference = blend(&x[..n], 1.0, &x[n..], -1.0);
                vec![dot(&difference, &difference).sqrt()]
            });
            table.add("normalize(u)", move |x| blend(&x[..n], dot(&x[..n], x).sqrt().recip(), x, 0.0));
            table.add("reflect(u, v)", move |x| blend(x, 1.0, &x[n..], -2.0 * dot(x, &x[n..])));
            table.add("refract(u, v, T(0.5))", move |x| {
                let cosine = dot(x, &x[n..]);
                blend(x, 0.5, &x[n..], -0.5 * cosine - (1.0 - 0.25 * (1.0 - cosine * cosine)).sqrt())
            });
            table.add("faceforward(u, v, v)", move |x| blend(&x[..n], -1.0, x, 0.0));
            table.add("faceforward(u, v, -v)", move |x| x[..n].to_vec());
            table.check();
        }
    }
}

#[test]
fn cross_products_and_lighting() {
    let random = &mut fastrand::Rng::with_seed(5);
    for scalar in ["float", "int"] {
        let vectors = ["u", "v"].map(|name| (name, "4".to_owned(), 4));
        let mut table = table(scalar, &vectors, || random.i32(-9..=9).into());
        table.tolerance = 1e-4;
        table.add("cross(u.xyz, v.xyz)", |x| {
            [(1, 2), (2, 0), (0, 1)].map(|(i, j)| x[i] * x[4 + j] - x[j] * x[4 + i]).into()
        });
        table.add("dst(float4(u), float4(v))", |x| vec![1.0, x[1] * x[5], x[2], x[7]]);
        table.add("lit(float(u.x), float(u.y), 2)", |x| {
            vec![1.0, x[0].max(0.0), if x[0] < 0.0 || x[1] < 0.0 { 0.0 } else { x[1] * x[1] }, 1.0]
        });
        table.check();
    }
}

/// Matrices of integers, and those with one row or column, have no instructions of their own.
#[test]
fn matrices_multiply_in_every_shape() {
    let random = &mut fastrand::Rng::with_seed(6);
    for scalar in ["half", "float", "double", "int", "int64_t"] {
        for (r, n, c) in [(2, 3, 4), (4, 4, 2), (3, 2, 3), (1, 3, 2), (2, 1, 3), (3, 4, 1)] {
            let matrices = [("m", format!("{r}x{n}"), r * n), ("k", format!("{n}x{c}"), n * c)];
            let mut table = table(scalar, &matrices, || random.i32(-9..=9).into());
            let split = r * n;
            table.add("mul(m, k)", move |x| product(&x[..split], &x[split..], n));
            table.add("mul(m[0], k)", move |x| product(&x[..n], &x[split..], n));
            table.add("mul(m, m[0])", move |x| product(&x[..split], &x[..n], n));
            table.add("mul(m[0], m[0])", move |x| vec![dot(&x[..n], x)]);
            table.add("mul(T(2), m)", move |x| blend(&x[..split], 2.0, x, 0.0));
            table.add("transpose(k)", move |x| transpose(&x[split..], c));
            table.check();
        }
    }
}

#[test]
fn determinants() {
    let random = &mut fastrand::Rng::with_seed(7);
    for (scalar, size) in ["float", "double", "int"].into_iter().flat_map(|scalar| [1, 2, 3, 4].map(|n| (scalar, n))) {
        let mut table = table(scalar, &[("m", format!("{size}x{size}"), size * size)], || random.i32(-9..=9).into());
        table.add("determinant(m)", move |x| vec![determinant(x, size)]);
        table.check();
    }
}
