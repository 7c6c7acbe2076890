//! The XML of positions and of positioning messages.

use chrono::{DateTime, Utc};

use crate::simulator::gnss::{METRES_IN_A_DEGREE, Place};

pub const MESSAGES: [&str; 2] = [
    "<?xml version=\"1.0\"?><pos><assist_data><GPS_assist><status_health>0</status_health><ref_time><GPS_time>\
     <GPS_TOW_msec>302400000</GPS_TOW_msec><GPS_week>402</GPS_week></GPS_time></ref_time></GPS_assist></assist_data></pos>",
    "<?xml version=\"1.0\"?><pos><pos_meas><RRLP_meas><RRLP_pos_instruct><RRLP_method_type><ms_based><method_accuracy>\
     <uncertainty>19</uncertainty></method_accuracy></ms_based></RRLP_method_type><RRLP_method literal=\"gps\"/>\
     <resp_time_seconds>16</resp_time_seconds></RRLP_pos_instruct></RRLP_meas></pos_meas></pos>",
];

fn tag(name: &str, content: impl std::fmt::Display) -> String {
    format!("<{name}>{content}</{name}>")
}

fn tags(values: &[(&str, u32)]) -> String {
    values.iter().map(|(name, value)| tag(name, value)).collect()
}

/// So many metres east and north of the place.
fn coordinate(place: &Place, east: f64, north: f64) -> String {
    let lat = place.lat + north / METRES_IN_A_DEGREE;
    let lon = place.lon + east / METRES_IN_A_DEGREE / lat.to_radians().cos();
    let latitude = tag("north", u8::from(lat < 0.0))
        + &tag("degrees", (lat.abs() / 90.0 * 8_388_608.0).floor());
    tag(
        "coordinate",
        tag("latitude", latitude) + &tag("longitude", (lon / 360.0 * 16_777_216.0).floor()),
    )
}

/// `bit` is the shape's place in `<shape-rep>`.
pub fn report(bit: u8, place: &Place, time: DateTime<Utc>, with_velocity: bool) -> String {
    let here = coordinate(place, 0.0, 0.0);
    let altitude = tag(
        "altitude",
        tag("height_above_surface", 0) + &tag("height", (place.altitude + 38.0).round()),
    );
    let ellipse = |major, minor, angle| {
        tags(&[
            ("uncert_semi_major", major),
            ("uncert_semi_minor", minor),
            ("orient_major", angle),
            ("confidence", 68),
        ])
    };
    let shape = match bit {
        0 => tag("ellipsoid_point", here),
        1 => tag("ellipsoid_point_uncert_circle", here + &tag("uncert_circle", 24)),
        2 => tag(
            "ellipsoid_point_uncert_ellipse",
            here + &tag("uncert_ellipse", ellipse(28, 19, 60)),
        ),
        3 => {
            let corners =
                [(-20.0, 110.0), (105.0, 40.0), (70.0, -85.0), (-60.0, -95.0), (-110.0, 20.0)];
            tag("polygon", corners.map(|(east, north)| coordinate(place, east, north)).concat())
        }
        4 => tag("ellipsoid_point_alt", here + &altitude),
        5 => tag(
            "ellipsoid_point_alt_uncertellipse",
            here + &altitude + &ellipse(24, 16, 130) + &tag("uncert_alt", 15),
        ),
        // From a mast 400 m to the west.
        _ => {
            let ring = [
                ("inner_rad", 68),
                ("uncert_rad", 27),
                ("offset_angle", 33),
                ("included_angle", 23),
                ("confidence", 90),
            ];
            tag("ellips_arc", coordinate(place, -400.0, 0.0) + &tags(&ring))
        }
    };
    let direction = tag("direction", place.course().floor());
    let velocity = tag("velocity_data", tag("hor_velocity", (place.speed() * 3.6).round()));
    let [direction, velocity] =
        [direction, velocity].map(|it| if with_velocity { it } else { String::new() });
    let content =
        tag("time", time.format("%H%M%S")) + &direction + &tag("shape_data", shape) + &velocity;
    format!("<?xml version=\"1.0\" ?>{}", tag("location_parameters", content))
}
