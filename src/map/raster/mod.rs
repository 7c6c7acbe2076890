//! Map pictures, from an MBTiles file or from a tile server.

mod online;

use std::io::Cursor;
use std::path::Path;
use std::sync::Mutex;

use rusqlite::{Connection, OpenFlags, OptionalExtension};
use tiny_skia::{FilterQuality, IntSize, Pixmap, PixmapPaint, Transform};

use super::{TILE, Tile};
use crate::problem::{Problem, problem};
use crate::sync::lock;
pub use online::Online;

const LARGEST_PICTURE: u32 = 1024;

/// A file's closest pictures are enlarged by up to this many levels.
const ENLARGEMENT: u8 = 5;

pub enum Raster {
    File { name: String, database: Mutex<Connection>, credit: String },
    Online(Box<Online>),
}

impl Raster {
    pub fn open(path: &Path) -> Result<Self, Problem> {
        let name = path.display().to_string();
        let failed = |error| unreadable(&name, &error);
        let database =
            Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_ONLY).map_err(failed)?;
        let first: Vec<u8> = database
            .query_row("SELECT tile_data FROM tiles LIMIT 1", [], |row| row.get(0))
            .map_err(failed)?;
        decode(&first).ok_or_else(|| problem!(BadInput, "map-not-raster", source = &name))?;
        let credit = database.query_row(
            "SELECT value FROM metadata WHERE name = 'attribution'",
            [],
            |row| row.get(0),
        );
        Ok(Self::File {
            credit: without_markup(&credit.unwrap_or(String::new())),
            name,
            database: Mutex::new(database),
        })
    }

    pub fn credit(&self) -> &str {
        match self {
            Self::File { credit, .. } => credit,
            Self::Online(online) => &online.credit,
        }
    }

    fn picture(&self, tile: Tile) -> Result<Option<Pixmap>, Problem> {
        let (source, bytes) = match self {
            Self::Online(online) => (&online.template, online.fetch(tile)?),
            Self::File { name, database, .. } => {
                let query = "SELECT tile_data FROM tiles WHERE (zoom_level, tile_column, tile_row) = (?1, ?2, ?3)";
                // Rows count from the south.
                let place = (tile.zoom, tile.x, (1_u32 << tile.zoom) - 1 - tile.y);
                (
                    name,
                    lock(database)
                        .query_row(query, place, |row| row.get(0))
                        .optional()
                        .map_err(|error| unreadable(name, &error))?,
                )
            }
        };
        bytes
            .map(|bytes| {
                decode(&bytes).ok_or_else(|| problem!(BadInput, "map-not-raster", source = source))
            })
            .transpose()
    }

    pub(super) fn paint(
        &self,
        onto: &mut Pixmap,
        Tile { zoom, x, y }: Tile,
    ) -> Result<(), Problem> {
        let levels = if matches!(self, Self::File { .. }) { ENLARGEMENT.min(zoom) } else { 0 };
        for up in 0..=levels {
            if let Some(picture) = self.picture(Tile { zoom: zoom - up, x: x >> up, y: y >> up })? {
                #[expect(clippy::cast_precision_loss, reason = "small numbers")]
                let [times, width, left, top] =
                    [1 << up, picture.width(), x % (1 << up), y % (1 << up)].map(|it| it as f32);
                let (side, paint) = (
                    f32::from(TILE),
                    PixmapPaint { quality: FilterQuality::Bilinear, ..PixmapPaint::default() },
                );
                let transform = Transform::from_scale(times * side / width, times * side / width)
                    .post_translate(-left * side, -top * side);
                onto.draw_pixmap(0, 0, picture.as_ref(), &paint, transform, None);
                break;
            }
        }
        Ok(())
    }
}

fn unreadable(path: &str, error: &rusqlite::Error) -> Problem {
    problem!(BadInput, "map-file-unreadable", path = path, cause = error.to_string())
}

fn decode(bytes: &[u8]) -> Option<Pixmap> {
    let (mut reader, mut limits) = (
        image::ImageReader::new(Cursor::new(bytes)).with_guessed_format().ok()?,
        image::Limits::default(),
    );
    (limits.max_image_width, limits.max_image_height) =
        (Some(LARGEST_PICTURE), Some(LARGEST_PICTURE));
    reader.limits(limits);
    let picture = reader.decode().ok()?.into_rgba8();
    let premultiplied = picture.pixels().flat_map(|&image::Rgba([red, green, blue, alpha])| {
        let colour = tiny_skia::ColorU8::from_rgba(red, green, blue, alpha).premultiply();
        [colour.red(), colour.green(), colour.blue(), alpha]
    });
    Pixmap::from_vec(premultiplied.collect(), IntSize::from_wh(picture.width(), picture.height())?)
}

/// An attribution is often a piece of HTML.
fn without_markup(text: &str) -> String {
    let words: String =
        format!(">{text}").split('<').filter_map(|piece| Some(piece.split_once('>')?.1)).collect();
    words.replace("&copy;", "©").replace("&amp;", "&").chars().take(160).collect()
}
