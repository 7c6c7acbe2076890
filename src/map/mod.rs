//! The map as square tiles of pixels, painted away from the window's thread. Panning then only
//! moves finished pictures, however long the track is.

mod figure;
mod outline;
mod paint;
mod raster;
mod track;
mod viewport;

pub use paint::Painter;
pub use raster::{Online, Raster};
pub use track::{Colouring, Mark, Track};
pub use viewport::{Bounds, TILE, Tile, Viewport};

pub type Rgb = [u8; 3];

#[cfg(test)]
pub mod tests;
