//! Building and finding location reports.

use super::coordinate::{Latitude, Longitude};
use super::generated::location::{
    CurrentLocation, LocationInfo, LocationItem, Point, Report, ReportType,
};
use crate::error::Result;

impl Point {
    /// The point at these degrees north and east.
    ///
    /// # Errors
    /// If either is out of range.
    pub fn from_degrees(latitude: f64, longitude: f64) -> Result<Self> {
        Ok(Self::new(
            Longitude::from_degrees(longitude)?,
            Latitude::from_degrees(latitude)?,
        ))
    }
}

impl Report {
    /// A report of one point.
    ///
    /// ```
    /// use mcptt_codec::model::location::{Point, Report, ReportType};
    ///
    /// let report = Report::at(ReportType::Emergency, Point::from_degrees(52.52, 13.405)?);
    /// # Ok::<(), mcptt_codec::Error>(())
    /// ```
    pub fn at(report_type: ReportType, point: Point) -> Self {
        let current_location = CurrentLocation {
            coordinate: Some(point),
            ..CurrentLocation::default()
        };
        Self {
            current_location,
            ..Self::new(report_type)
        }
    }
}

impl LocationInfo {
    /// The first report.
    pub fn report(&self) -> Option<&Report> {
        self.items.iter().find_map(|item| {
            if let LocationItem::Report(report) = item {
                Some(report)
            } else {
                None
            }
        })
    }
}

impl From<Report> for LocationInfo {
    fn from(report: Report) -> Self {
        Self {
            items: vec![LocationItem::Report(report)],
            ..Self::default()
        }
    }
}
