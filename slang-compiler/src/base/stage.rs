//! Pipeline stages.

/// The pipeline stage of an entry point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stage {
    Compute,
    Vertex,
    Fragment,
}

impl Stage {
    /// The stage that `[shader("...")]` or `-stage` names, if it is a supported one.
    pub fn from_name(name: &str) -> Option<Stage> {
        match name {
            "compute" => Some(Stage::Compute),
            "vertex" => Some(Stage::Vertex),
            "fragment" | "pixel" => Some(Stage::Fragment),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Stage::Compute => "compute",
            Stage::Vertex => "vertex",
            Stage::Fragment => "fragment",
        }
    }
}
