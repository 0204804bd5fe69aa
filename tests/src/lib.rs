//! What the end-to-end tests and the fuzz targets share.

pub mod bounded;
pub mod choices;
pub mod forge;
pub mod known;
pub mod ranked;
pub mod respell;
pub mod targets;
