//! The map as square tiles of pixels, painted away from the window's thread. Panning then only
//! moves finished pictures, however long the track is.

#[cfg(feature = "gui")]
mod figure;
mod mbtiles;
pub mod outline;
#[cfg(feature = "gui")]
mod paint;
#[cfg(feature = "gui")]
mod raster;
#[cfg(feature = "gui")]
mod track;
mod viewport;

pub use mbtiles::MbTiles;
pub use viewport::{Bounds, TILE, Tile, Viewport};
#[cfg(feature = "gui")]
pub use {
    paint::Painter,
    raster::{Online, Raster},
    track::{Colouring, Mark, Track},
};

pub type Rgb = [u8; 3];

#[cfg(test)]
#[cfg(feature = "gui")]
pub mod tests;
