//! A small neural network that learns which points lie in a ring. Its layer sizes are types, so a layer that does
//! not fit the next is a compile error, in Slang and in Rust.

use inline_slang::{Gpu, Result, slang};

slang! {
    struct Neuron<let In : int> { float weights[In]; float bias; }

    struct Layer<let In : int, let Out : int>
    {
        Neuron<In> neurons[Out];

        float[Out] forward(float input[In])
        {
            float output[Out];
            for (int o = 0; o < Out; o++)
            {
                float sum = neurons[o].bias;
                for (int i = 0; i < In; i++)
                    sum += neurons[o].weights[i] * input[i];
                output[o] = tanh(sum);
            }
            return output;
        }

        /// Takes a step against `error`, and gives the error of the input.
        [mutating]
        float[In] learn(float input[In], float output[Out], float error[Out], float rate)
        {
            float earlier[In] = {};
            for (int o = 0; o < Out; o++)
            {
                let slope = error[o] * (1 - output[o] * output[o]);
                neurons[o].bias -= rate * slope;
                for (int i = 0; i < In; i++)
                {
                    earlier[i] += slope * neurons[o].weights[i];
                    neurons[o].weights[i] -= rate * slope * input[i];
                }
            }
            return earlier;
        }
    }

    struct Network<let Hidden : int> { Layer<2, Hidden> first; Layer<Hidden, 1> last; }

    struct Example { float point[2]; float label; }

    /// Each thread trains a network of its own, for one pass over the examples.
    [numthreads(8, 1, 1)]
    void train<let Hidden : int>(
        uint3 id : SV_DispatchThreadID,
        uniform float rate,
        uniform StructuredBuffer<Example> examples,
        uniform RWStructuredBuffer<Network<Hidden>> networks)
    {
        var network = networks[id.x];
        for (uint i = 0; i < examples.getCount(); i++)
        {
            let hidden = network.first.forward(examples[i].point);
            let output = network.last.forward(hidden);
            let error = network.last.learn(hidden, output, { output[0] - examples[i].label }, rate);
            network.first.learn(examples[i].point, hidden, error, rate);
        }
        networks[id.x] = network;
    }

    /// Each thread lets all the networks vote on one example.
    [numthreads(64, 1, 1)]
    void vote<let Hidden : int>(
        uint3 id : SV_DispatchThreadID,
        uniform StructuredBuffer<Network<Hidden>> networks,
        uniform StructuredBuffer<Example> examples,
        uniform RWStructuredBuffer<float> votes)
    {
        for (uint i = 0; i < networks.getCount(); i++)
            votes[id.x] += networks[i].last.forward(networks[i].first.forward(examples[id.x].point))[0];
    }

    instantiate train<12>;
    instantiate vote<12>;
}

fn random() -> f32 {
    fastrand::f32() * 2.0 - 1.0
}

fn random_layer<const IN: usize, const OUT: usize>() -> Layer<IN, OUT> {
    Layer { neurons: [(); OUT].map(|()| Neuron { weights: [(); IN].map(|()| random()), bias: random() }) }
}

fn example(x: f32, y: f32) -> Example {
    Example { point: [2.0 * x, 2.0 * y], label: if (0.4..0.85).contains(&x.hypot(y)) { 1.0 } else { -1.0 } }
}

fn main() -> Result<()> {
    fastrand::seed(1);
    let gpu = Gpu::new()?;
    let mut networks = gpu.upload(&[(); 8].map(|()| Network::<12> { first: random_layer(), last: random_layer() }))?;
    for _ in 0..400 {
        let examples = gpu.upload(&[(); 256].map(|()| example(random(), random())))?;
        gpu.run(networks.len(), Train { rate: 0.03, examples: &examples, networks: &mut networks })?;
    }

    let grid: Vec<_> =
        (0..32 * 16).map(|i| example((i % 32) as f32 / 15.5 - 1.0, (i / 32) as f32 / 7.5 - 1.0)).collect();
    let mut votes = gpu.zeroed(grid.len())?;
    gpu.run(grid.len(), Vote { networks: &networks, examples: &gpu.upload(&grid)?, votes: &mut votes })?;
    let votes = votes.read()?;
    for row in votes.chunks(32) {
        println!("{}", row.iter().map(|vote| if *vote > 0.0 { '#' } else { '.' }).collect::<String>());
    }

    let right = votes.iter().zip(&grid).filter(|(vote, example)| **vote * example.label > 0.0).count();
    println!("{right} of {} unseen points are right", grid.len());
    assert!(right * 10 > grid.len() * 9);
    Ok(())
}
