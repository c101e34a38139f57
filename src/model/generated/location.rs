// Generated from schema/location.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! Location configuration, requests and reports (TS 24.379 F.3).

use super::prelude::*;

pub(in crate::model) const LOCATION_INFO_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcptt-location-info+xml",
    other_media_types: &["application/vnd.3gpp.location-info+xml"],
    root: "location-info",
    namespaces: &[LOCATION],
    sensitive: Rules::new(&[
        Rule::on("CurrentServingEcgi").typed().required(),
        Rule::on("NeighbouringEcgi").typed().required(),
        Rule::on("MbmsSaId").typed().required(),
        Rule::on("MbsfnArea").typed().required(),
        Rule::on("longitude").typed().required(),
        Rule::on("latitude").typed().required(),
        Rule::on("altitude").typed(),
        Rule::on("horizontalaccuracy").typed(),
        Rule::on("verticalaccuracy").typed(),
        Rule::on("CurrentServingNcgi").typed(),
        Rule::on("CL_NeighbouringNcgi").typed(),
        Rule::on("CL_5GMbsfsaArea").typed(),
        Rule::on("CL_BearingAndSpeed"),
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("Report").attribute("ReportType"),
        Rule::on("mcptt-reporting-uri"),
        Rule::on("FunctionalAlias"),
    ]),
    clear: &["Configuration", "Request"],
    namesakes: &[("Center", "altitude"), ("Center", "horizontalaccuracy"), ("Center", "latitude"), ("Center", "longitude"), ("Center", "verticalaccuracy"), ("Corner", "altitude"), ("Corner", "horizontalaccuracy"), ("Corner", "latitude"), ("Corner", "longitude"), ("Corner", "verticalaccuracy"), ("EmergencyLocationInformation", "MbmsSaId"), ("EmergencyLocationInformation", "MbsfnArea"), ("EmergencyLocationInformation", "NeighbouringEcgi"), ("NonEmergencyLocationInformation", "MbmsSaId"), ("NonEmergencyLocationInformation", "MbsfnArea"), ("NonEmergencyLocationInformation", "NeighbouringEcgi")],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("AddaptiveTrigger", &["@TriggerId", "MinPeriod", "MinDistance", "PersistencePeriod", "AdditionalTime", "RRC_INACTIVE_MinPeriod", "RRC_INACTIVE_MinDistance", "RRC_INACTIVE_PersistencePeriod", "RRC_INACTIVE_AdditionalTime"]),
        ("Any5GMbsfsaAreaChange", &["@TriggerId"]),
        ("Any5GTrackingAreaChange", &["@TriggerId"]),
        ("AnyAreaChange", &["@TriggerId"]),
        ("AnyCellChange", &["@TriggerId"]),
        ("AnyMbmsSaChange", &["@TriggerId"]),
        ("AnyMbsfnAreaChange", &["@TriggerId"]),
        ("AnyPlmnChange", &["@TriggerId"]),
        ("AnyRatTypeChange", &["@TriggerId"]),
        ("AnyTrackingAreaChange", &["@TriggerId"]),
        ("CL_5GMbsfsaArea", &["NR5GMbsfsaAreaId", "@type"]),
        ("CL_BearingAndSpeed", &["BearingAndSpeed"]),
        ("CL_NeighbouringNcgi", &["Ncgi", "@type"]),
        ("CellChange", &["AnyCellChange", "EnterSpecificCell", "ExitSpecificCell", "EnterSpecificNRCell", "ExitSpecificNRCell"]),
        ("Center", &["longitude", "latitude", "altitude", "horizontalaccuracy", "verticalaccuracy"]),
        ("Configuration", &["@ConfigScope", "NonEmergencyLocationInformation", "EmergencyLocationInformation", "TriggeringCriteria", "EmergencyTriggeringCriteria"]),
        ("Corner", &["longitude", "latitude", "altitude", "horizontalaccuracy", "verticalaccuracy"]),
        ("CurrentCoordinate", &["longitude", "latitude", "altitude", "horizontalaccuracy", "verticalaccuracy"]),
        ("CurrentLocation", &["CurrentServingEcgi", "NeighbouringEcgi", "MbmsSaId", "MbsfnArea", "CurrentCoordinate", "CurrentServingNcgi", "CL_NeighbouringNcgi", "CL_5GMbsfsaArea", "CL_BearingAndSpeed", "locTimestamp", "FunctionalAlias", "InterRatType"]),
        ("CurrentServingEcgi", &["Ecgi", "@type"]),
        ("CurrentServingNcgi", &["Ncgi", "@type"]),
        ("EllipsoidArcArea", &["Center", "Radius", "OffsetAngle", "IncludedAngle"]),
        ("EmergencyLocationInformation", &["ServingEcgi", "NeighbouringEcgi", "MbmsSaId", "MbsfnArea", "GeographicalCoordinate", "minimumIntervalLength", "ServingNcgi", "NeighbouringNcgi", "NR5GMbsfsaArea", "R_BearingAndSpeed"]),
        ("EmergencyTriggeringCriteria", &["CellChange", "TrackingAreaChange", "PlmnChange", "MbmsSaChange", "MbsfnAreaChange", "PeriodicReport", "TravelledDistance", "McpttSignallingEvent", "GeographicalAreaChange", "RatTypeChange", "NR5GMbsfsaAreaChange", "NR5GTrackingAreaChange", "AddaptiveTrigger"]),
        ("EnterSpecific5GMbsfsaArea", &["@TriggerId"]),
        ("EnterSpecific5GTrackingArea", &["@TriggerId"]),
        ("EnterSpecificAreaType", &["@TriggerId", "GeographicalArea"]),
        ("EnterSpecificCell", &["@TriggerId"]),
        ("EnterSpecificMbmsSa", &["@TriggerId"]),
        ("EnterSpecificMbsfnArea", &["@TriggerId"]),
        ("EnterSpecificNRCell", &["@TriggerId"]),
        ("EnterSpecificPlmn", &["@TriggerId"]),
        ("EnterSpecificTrackingArea", &["@TriggerId"]),
        ("ExitSpecific5GMbsfsaArea", &["@TriggerId"]),
        ("ExitSpecific5GTrackingArea", &["@TriggerId"]),
        ("ExitSpecificAreaType", &["@TriggerId", "GeographicalArea"]),
        ("ExitSpecificCell", &["@TriggerId"]),
        ("ExitSpecificMbmsSa", &["@TriggerId"]),
        ("ExitSpecificMbsfnArea", &["@TriggerId"]),
        ("ExitSpecificNRCell", &["@TriggerId"]),
        ("ExitSpecificPlmn", &["@TriggerId"]),
        ("ExitSpecificTrackingArea", &["@TriggerId"]),
        ("FunctionalAliasActivation", &["@TriggerId"]),
        ("FunctionalAliasDeactivation", &["@TriggerId"]),
        ("GeographicalArea", &["PolygonArea", "EllipsoidArcArea", "InnerBorderWidth", "OuterBorderWidth"]),
        ("GeographicalAreaChange", &["AnyAreaChange", "EnterSpecificAreaType", "ExitSpecificAreaType"]),
        ("GroupCallNonEmergency", &["@TriggerId"]),
        ("InitialLogOn", &["@TriggerId"]),
        ("LocationConfigurationReceived", &["@TriggerId"]),
        ("LocationFilter", &["AreaIdentifier", "AreaIn"]),
        ("MbmsSaChange", &["AnyMbmsSaChange", "EnterSpecificMbmsSa", "ExitSpecificMbmsSa"]),
        ("MbmsSaId", &["SaId", "@type"]),
        ("MbsfnArea", &["MbsfnAreaId", "@type"]),
        ("MbsfnAreaChange", &["EnterSpecificMbsfnArea", "ExitSpecificMbsfnArea", "AnyMbsfnAreaChange"]),
        ("MbsfnAreaId", &["@TriggerId"]),
        ("McpttSignallingEvent", &["InitialLogOn", "GroupCallNonEmergency", "PrivateCallNonEmergency", "LocationConfigurationReceived", "FunctionalAliasActivation", "FunctionalAliasDeactivation"]),
        ("MinPeriod", &["@TriggerId"]),
        ("NR5GMbsfsaAreaChange", &["EnterSpecific5GMbsfsaArea", "ExitSpecific5GMbsfsaArea", "Any5GMbsfsaAreaChange"]),
        ("NR5GMbsfsaAreaId", &["@TriggerId"]),
        ("NR5GTrackingAreaChange", &["Any5GTrackingAreaChange", "EnterSpecific5GTrackingArea", "ExitSpecific5GTrackingArea"]),
        ("NeighbouringEcgi", &["Ecgi", "@type"]),
        ("NonEmergencyLocationInformation", &["ServingEcgi", "NeighbouringEcgi", "MbmsSaId", "MbsfnArea", "GeographicalCoordinate", "minimumIntervalLength", "ServingNcgi", "NeighbouringNcgi", "NR5GMbsfsaArea", "R_BearingAndSpeed"]),
        ("PeriodicReport", &["@TriggerId"]),
        ("PersistencePeriod", &["@TriggerId"]),
        ("PlmnChange", &["AnyPlmnChange", "EnterSpecificPlmn", "ExitSpecificPlmn"]),
        ("PolygonArea", &["Corner"]),
        ("PrivateCallNonEmergency", &["@TriggerId"]),
        ("RRC_INACTIVE_AdditionalTime", &["@TriggerId"]),
        ("RRC_INACTIVE_MinDistance", &["@TriggerId"]),
        ("RRC_INACTIVE_MinPeriod", &["@TriggerId"]),
        ("RRC_INACTIVE_PersistencePeriod", &["@TriggerId"]),
        ("RatTypeChange", &["AnyRatTypeChange"]),
        ("Report", &["@ReportID", "@ReportType", "TriggerId", "mcptt-reporting-uri", "CurrentLocation"]),
        ("Request", &["@RequestId", "@refresh", "LocationFilter"]),
        ("SaId", &["@TriggerId"]),
        ("TrackingAreaChange", &["AnyTrackingAreaChange", "EnterSpecificTrackingArea", "ExitSpecificTrackingArea"]),
        ("TravelledDistance", &["@TriggerId"]),
        ("TriggeringCriteria", &["CellChange", "TrackingAreaChange", "PlmnChange", "MbmsSaChange", "MbsfnAreaChange", "PeriodicReport", "TravelledDistance", "McpttSignallingEvent", "GeographicalAreaChange", "RatTypeChange", "NR5GMbsfsaAreaChange", "NR5GTrackingAreaChange", "AddaptiveTrigger"]),
        ("altitude", &["twobytes", "@type"]),
        ("horizontalaccuracy", &["onebyteunsignedhalfrange", "@type"]),
        ("latitude", &["threebytes", "@type"]),
        ("location-info", &["Configuration", "Request", "Report"]),
        ("longitude", &["threebytes", "@type"]),
        ("verticalaccuracy", &["onebyteunsignedhalfrange", "@type"]),
    ],
    choice_keys: &["items"],
    has_selectors: false,
    keeps_octets: false,
};

pub(in crate::model) const MCVIDEO_LOCATION_INFO_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcvideo-location-info+xml",
    other_media_types: &["application/vnd.3gpp.location-info+xml"],
    root: "location-info",
    namespaces: &[MCVIDEO_LOCATION],
    sensitive: Rules::new(&[
        Rule::on("CurrentServingEcgi").typed().required(),
        Rule::on("NeighbouringEcgi").typed().required(),
        Rule::on("MbmsSaId").typed().required(),
        Rule::on("MbsfnArea").typed().required(),
        Rule::on("longitude").typed().required(),
        Rule::on("latitude").typed().required(),
        Rule::on("altitude").typed(),
        Rule::on("horizontalaccuracy").typed(),
        Rule::on("verticalaccuracy").typed(),
        Rule::on("CurrentServingNcgi").typed(),
        Rule::on("CL_NeighbouringNcgi").typed(),
        Rule::on("CL_5GMbsfsaArea").typed(),
        Rule::on("CL_BearingAndSpeed"),
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("Report").attribute("ReportType"),
        Rule::on("mcvideo-reporting-uri"),
        Rule::on("FunctionalAlias"),
    ]),
    clear: &["Configuration", "Request"],
    namesakes: &[("Center", "altitude"), ("Center", "horizontalaccuracy"), ("Center", "latitude"), ("Center", "longitude"), ("Center", "verticalaccuracy"), ("Corner", "altitude"), ("Corner", "horizontalaccuracy"), ("Corner", "latitude"), ("Corner", "longitude"), ("Corner", "verticalaccuracy"), ("EmergencyLocationInformation", "MbmsSaId"), ("EmergencyLocationInformation", "MbsfnArea"), ("EmergencyLocationInformation", "NeighbouringEcgi"), ("NonEmergencyLocationInformation", "MbmsSaId"), ("NonEmergencyLocationInformation", "MbsfnArea"), ("NonEmergencyLocationInformation", "NeighbouringEcgi")],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("AddaptiveTrigger", &["@TriggerId", "MinPeriod", "MinDistance", "PersistencePeriod", "AdditionalTime", "RRC_INACTIVE_MinPeriod", "RRC_INACTIVE_MinDistance", "RRC_INACTIVE_PersistencePeriod", "RRC_INACTIVE_AdditionalTime"]),
        ("Any5GMbsfsaAreaChange", &["@TriggerId"]),
        ("Any5GTrackingAreaChange", &["@TriggerId"]),
        ("AnyAreaChange", &["@TriggerId"]),
        ("AnyCellChange", &["@TriggerId"]),
        ("AnyMbmsSaChange", &["@TriggerId"]),
        ("AnyMbsfnAreaChange", &["@TriggerId"]),
        ("AnyPlmnChange", &["@TriggerId"]),
        ("AnyRatTypeChange", &["@TriggerId"]),
        ("AnyTrackingAreaChange", &["@TriggerId"]),
        ("CL_5GMbsfsaArea", &["NR5GMbsfsaAreaId", "@type"]),
        ("CL_BearingAndSpeed", &["BearingAndSpeed"]),
        ("CL_NeighbouringNcgi", &["Ncgi", "@type"]),
        ("CellChange", &["AnyCellChange", "EnterSpecificCell", "ExitSpecificCell", "EnterSpecificNRCell", "ExitSpecificNRCell"]),
        ("Center", &["longitude", "latitude", "altitude", "horizontalaccuracy", "verticalaccuracy"]),
        ("Configuration", &["@ConfigScope", "NonEmergencyLocationInformation", "EmergencyLocationInformation", "TriggeringCriteria", "EmergencyTriggeringCriteria"]),
        ("Corner", &["longitude", "latitude", "altitude", "horizontalaccuracy", "verticalaccuracy"]),
        ("CurrentCoordinate", &["longitude", "latitude", "altitude", "horizontalaccuracy", "verticalaccuracy"]),
        ("CurrentLocation", &["CurrentServingEcgi", "NeighbouringEcgi", "MbmsSaId", "MbsfnArea", "CurrentCoordinate", "CurrentServingNcgi", "CL_NeighbouringNcgi", "CL_5GMbsfsaArea", "CL_BearingAndSpeed", "locTimestamp", "FunctionalAlias", "InterRatType"]),
        ("CurrentServingEcgi", &["Ecgi", "@type"]),
        ("CurrentServingNcgi", &["Ncgi", "@type"]),
        ("EllipsoidArcArea", &["Center", "Radius", "OffsetAngle", "IncludedAngle"]),
        ("EmergencyLocationInformation", &["ServingEcgi", "NeighbouringEcgi", "MbmsSaId", "MbsfnArea", "GeographicalCoordinate", "minimumIntervalLength", "ServingNcgi", "NeighbouringNcgi", "NR5GMbsfsaArea", "R_BearingAndSpeed"]),
        ("EmergencyTriggeringCriteria", &["CellChange", "TrackingAreaChange", "PlmnChange", "MbmsSaChange", "MbsfnAreaChange", "PeriodicReport", "TravelledDistance", "McvideoSignallingEvent", "GeographicalAreaChange", "RatTypeChange", "NR5GMbsfsaAreaChange", "NR5GTrackingAreaChange", "AddaptiveTrigger"]),
        ("EnterSpecific5GMbsfsaArea", &["@TriggerId"]),
        ("EnterSpecific5GTrackingArea", &["@TriggerId"]),
        ("EnterSpecificAreaType", &["@TriggerId", "GeographicalArea"]),
        ("EnterSpecificCell", &["@TriggerId"]),
        ("EnterSpecificMbmsSa", &["@TriggerId"]),
        ("EnterSpecificMbsfnArea", &["@TriggerId"]),
        ("EnterSpecificNRCell", &["@TriggerId"]),
        ("EnterSpecificPlmn", &["@TriggerId"]),
        ("EnterSpecificTrackingArea", &["@TriggerId"]),
        ("ExitSpecific5GMbsfsaArea", &["@TriggerId"]),
        ("ExitSpecific5GTrackingArea", &["@TriggerId"]),
        ("ExitSpecificAreaType", &["@TriggerId", "GeographicalArea"]),
        ("ExitSpecificCell", &["@TriggerId"]),
        ("ExitSpecificMbmsSa", &["@TriggerId"]),
        ("ExitSpecificMbsfnArea", &["@TriggerId"]),
        ("ExitSpecificNRCell", &["@TriggerId"]),
        ("ExitSpecificPlmn", &["@TriggerId"]),
        ("ExitSpecificTrackingArea", &["@TriggerId"]),
        ("FunctionalAliasActivation", &["@TriggerId"]),
        ("FunctionalAliasDeactivation", &["@TriggerId"]),
        ("GeographicalArea", &["PolygonArea", "EllipsoidArcArea", "InnerBorderWidth", "OuterBorderWidth"]),
        ("GeographicalAreaChange", &["AnyAreaChange", "EnterSpecificAreaType", "ExitSpecificAreaType"]),
        ("GroupCallNonEmergency", &["@TriggerId"]),
        ("InitialLogOn", &["@TriggerId"]),
        ("LocationConfigurationReceived", &["@TriggerId"]),
        ("LocationFilter", &["AreaIdentifier", "AreaIn"]),
        ("MbmsSaChange", &["AnyMbmsSaChange", "EnterSpecificMbmsSa", "ExitSpecificMbmsSa"]),
        ("MbmsSaId", &["SaId", "@type"]),
        ("MbsfnArea", &["MbsfnAreaId", "@type"]),
        ("MbsfnAreaChange", &["EnterSpecificMbsfnArea", "ExitSpecificMbsfnArea", "AnyMbsfnAreaChange"]),
        ("MbsfnAreaId", &["@TriggerId"]),
        ("McvideoSignallingEvent", &["InitialLogOn", "GroupCallNonEmergency", "PrivateCallNonEmergency", "LocationConfigurationReceived", "FunctionalAliasActivation", "FunctionalAliasDeactivation"]),
        ("MinPeriod", &["@TriggerId"]),
        ("NR5GMbsfsaAreaChange", &["EnterSpecific5GMbsfsaArea", "ExitSpecific5GMbsfsaArea", "Any5GMbsfsaAreaChange"]),
        ("NR5GMbsfsaAreaId", &["@TriggerId"]),
        ("NR5GTrackingAreaChange", &["Any5GTrackingAreaChange", "EnterSpecific5GTrackingArea", "ExitSpecific5GTrackingArea"]),
        ("NeighbouringEcgi", &["Ecgi", "@type"]),
        ("NonEmergencyLocationInformation", &["ServingEcgi", "NeighbouringEcgi", "MbmsSaId", "MbsfnArea", "GeographicalCoordinate", "minimumIntervalLength", "ServingNcgi", "NeighbouringNcgi", "NR5GMbsfsaArea", "R_BearingAndSpeed"]),
        ("PeriodicReport", &["@TriggerId"]),
        ("PersistencePeriod", &["@TriggerId"]),
        ("PlmnChange", &["AnyPlmnChange", "EnterSpecificPlmn", "ExitSpecificPlmn"]),
        ("PolygonArea", &["Corner"]),
        ("PrivateCallNonEmergency", &["@TriggerId"]),
        ("RRC_INACTIVE_AdditionalTime", &["@TriggerId"]),
        ("RRC_INACTIVE_MinDistance", &["@TriggerId"]),
        ("RRC_INACTIVE_MinPeriod", &["@TriggerId"]),
        ("RRC_INACTIVE_PersistencePeriod", &["@TriggerId"]),
        ("RatTypeChange", &["AnyRatTypeChange"]),
        ("Report", &["@ReportID", "@ReportType", "TriggerId", "mcvideo-reporting-uri", "CurrentLocation"]),
        ("Request", &["@RequestId", "@refresh", "LocationFilter"]),
        ("SaId", &["@TriggerId"]),
        ("TrackingAreaChange", &["AnyTrackingAreaChange", "EnterSpecificTrackingArea", "ExitSpecificTrackingArea"]),
        ("TravelledDistance", &["@TriggerId"]),
        ("TriggeringCriteria", &["CellChange", "TrackingAreaChange", "PlmnChange", "MbmsSaChange", "MbsfnAreaChange", "PeriodicReport", "TravelledDistance", "McvideoSignallingEvent", "GeographicalAreaChange", "RatTypeChange", "NR5GMbsfsaAreaChange", "NR5GTrackingAreaChange", "AddaptiveTrigger"]),
        ("altitude", &["twobytes", "@type"]),
        ("horizontalaccuracy", &["onebyteunsignedhalfrange", "@type"]),
        ("latitude", &["threebytes", "@type"]),
        ("location-info", &["Configuration", "Request", "Report"]),
        ("longitude", &["threebytes", "@type"]),
        ("verticalaccuracy", &["onebyteunsignedhalfrange", "@type"]),
    ],
    choice_keys: &["items"],
    has_selectors: false,
    keeps_octets: false,
};

pub(in crate::model) const MCDATA_LOCATION_INFO_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcdata-location-info+xml",
    other_media_types: &["application/vnd.3gpp.location-info+xml"],
    root: "location-info",
    namespaces: &[MCDATA_LOCATION],
    sensitive: Rules::new(&[
        Rule::on("CurrentServingEcgi").typed().required(),
        Rule::on("NeighbouringEcgi").typed().required(),
        Rule::on("MbmsSaId").typed().required(),
        Rule::on("MbsfnArea").typed().required(),
        Rule::on("longitude").typed().required(),
        Rule::on("latitude").typed().required(),
        Rule::on("altitude").typed(),
        Rule::on("horizontalaccuracy").typed(),
        Rule::on("verticalaccuracy").typed(),
        Rule::on("CurrentServingNcgi").typed(),
        Rule::on("CL_NeighbouringNcgi").typed(),
        Rule::on("CL_5GMbsfsaArea").typed(),
        Rule::on("CL_BearingAndSpeed"),
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("Report").attribute("ReportType"),
        Rule::on("mcdata-reporting-uri"),
        Rule::on("FunctionalAlias"),
    ]),
    clear: &["Configuration", "Request"],
    namesakes: &[("Center", "altitude"), ("Center", "horizontalaccuracy"), ("Center", "latitude"), ("Center", "longitude"), ("Center", "verticalaccuracy"), ("Corner", "altitude"), ("Corner", "horizontalaccuracy"), ("Corner", "latitude"), ("Corner", "longitude"), ("Corner", "verticalaccuracy"), ("EmergencyLocationInformation", "MbmsSaId"), ("EmergencyLocationInformation", "MbsfnArea"), ("EmergencyLocationInformation", "NeighbouringEcgi"), ("NonEmergencyLocationInformation", "MbmsSaId"), ("NonEmergencyLocationInformation", "MbsfnArea"), ("NonEmergencyLocationInformation", "NeighbouringEcgi")],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("AddaptiveTrigger", &["@TriggerId", "MinPeriod", "MinDistance", "PersistencePeriod", "AdditionalTime", "RRC_INACTIVE_MinPeriod", "RRC_INACTIVE_MinDistance", "RRC_INACTIVE_PersistencePeriod", "RRC_INACTIVE_AdditionalTime"]),
        ("Any5GMbsfsaAreaChange", &["@TriggerId"]),
        ("Any5GTrackingAreaChange", &["@TriggerId"]),
        ("AnyAreaChange", &["@TriggerId"]),
        ("AnyCellChange", &["@TriggerId"]),
        ("AnyMbmsSaChange", &["@TriggerId"]),
        ("AnyMbsfnAreaChange", &["@TriggerId"]),
        ("AnyPlmnChange", &["@TriggerId"]),
        ("AnyRatTypeChange", &["@TriggerId"]),
        ("AnyTrackingAreaChange", &["@TriggerId"]),
        ("CL_5GMbsfsaArea", &["NR5GMbsfsaAreaId", "@type"]),
        ("CL_BearingAndSpeed", &["BearingAndSpeed"]),
        ("CL_NeighbouringNcgi", &["Ncgi", "@type"]),
        ("CellChange", &["AnyCellChange", "EnterSpecificCell", "ExitSpecificCell", "EnterSpecificNRCell", "ExitSpecificNRCell"]),
        ("Center", &["longitude", "latitude", "altitude", "horizontalaccuracy", "verticalaccuracy"]),
        ("Configuration", &["@ConfigScope", "NonEmergencyLocationInformation", "EmergencyLocationInformation", "TriggeringCriteria", "EmergencyTriggeringCriteria"]),
        ("Corner", &["longitude", "latitude", "altitude", "horizontalaccuracy", "verticalaccuracy"]),
        ("CurrentCoordinate", &["longitude", "latitude", "altitude", "horizontalaccuracy", "verticalaccuracy"]),
        ("CurrentLocation", &["CurrentServingEcgi", "NeighbouringEcgi", "MbmsSaId", "MbsfnArea", "CurrentCoordinate", "CurrentServingNcgi", "CL_NeighbouringNcgi", "CL_5GMbsfsaArea", "CL_BearingAndSpeed", "locTimestamp", "FunctionalAlias", "InterRatType"]),
        ("CurrentServingEcgi", &["Ecgi", "@type"]),
        ("CurrentServingNcgi", &["Ncgi", "@type"]),
        ("EllipsoidArcArea", &["Center", "Radius", "OffsetAngle", "IncludedAngle"]),
        ("EmergencyLocationInformation", &["ServingEcgi", "NeighbouringEcgi", "MbmsSaId", "MbsfnArea", "GeographicalCoordinate", "minimumIntervalLength", "ServingNcgi", "NeighbouringNcgi", "NR5GMbsfsaArea", "R_BearingAndSpeed"]),
        ("EmergencyTriggeringCriteria", &["CellChange", "TrackingAreaChange", "PlmnChange", "MbmsSaChange", "MbsfnAreaChange", "PeriodicReport", "TravelledDistance", "McdataSignallingEvent", "GeographicalAreaChange", "RatTypeChange", "NR5GMbsfsaAreaChange", "NR5GTrackingAreaChange", "AddaptiveTrigger"]),
        ("EnterSpecific5GMbsfsaArea", &["@TriggerId"]),
        ("EnterSpecific5GTrackingArea", &["@TriggerId"]),
        ("EnterSpecificAreaType", &["@TriggerId", "GeographicalArea"]),
        ("EnterSpecificCell", &["@TriggerId"]),
        ("EnterSpecificMbmsSa", &["@TriggerId"]),
        ("EnterSpecificMbsfnArea", &["@TriggerId"]),
        ("EnterSpecificNRCell", &["@TriggerId"]),
        ("EnterSpecificPlmn", &["@TriggerId"]),
        ("EnterSpecificTrackingArea", &["@TriggerId"]),
        ("ExitSpecific5GMbsfsaArea", &["@TriggerId"]),
        ("ExitSpecific5GTrackingArea", &["@TriggerId"]),
        ("ExitSpecificAreaType", &["@TriggerId", "GeographicalArea"]),
        ("ExitSpecificCell", &["@TriggerId"]),
        ("ExitSpecificMbmsSa", &["@TriggerId"]),
        ("ExitSpecificMbsfnArea", &["@TriggerId"]),
        ("ExitSpecificNRCell", &["@TriggerId"]),
        ("ExitSpecificPlmn", &["@TriggerId"]),
        ("ExitSpecificTrackingArea", &["@TriggerId"]),
        ("FunctionalAliasActivation", &["@TriggerId"]),
        ("FunctionalAliasDeactivation", &["@TriggerId"]),
        ("GeographicalArea", &["PolygonArea", "EllipsoidArcArea", "InnerBorderWidth", "OuterBorderWidth"]),
        ("GeographicalAreaChange", &["AnyAreaChange", "EnterSpecificAreaType", "ExitSpecificAreaType"]),
        ("GroupCallNonEmergency", &["@TriggerId"]),
        ("InitialLogOn", &["@TriggerId"]),
        ("LocationConfigurationReceived", &["@TriggerId"]),
        ("LocationFilter", &["AreaIdentifier", "AreaIn"]),
        ("MbmsSaChange", &["AnyMbmsSaChange", "EnterSpecificMbmsSa", "ExitSpecificMbmsSa"]),
        ("MbmsSaId", &["SaId", "@type"]),
        ("MbsfnArea", &["MbsfnAreaId", "@type"]),
        ("MbsfnAreaChange", &["EnterSpecificMbsfnArea", "ExitSpecificMbsfnArea", "AnyMbsfnAreaChange"]),
        ("MbsfnAreaId", &["@TriggerId"]),
        ("McdataSignallingEvent", &["InitialLogOn", "GroupCallNonEmergency", "PrivateCallNonEmergency", "LocationConfigurationReceived", "FunctionalAliasActivation", "FunctionalAliasDeactivation"]),
        ("MinPeriod", &["@TriggerId"]),
        ("NR5GMbsfsaAreaChange", &["EnterSpecific5GMbsfsaArea", "ExitSpecific5GMbsfsaArea", "Any5GMbsfsaAreaChange"]),
        ("NR5GMbsfsaAreaId", &["@TriggerId"]),
        ("NR5GTrackingAreaChange", &["Any5GTrackingAreaChange", "EnterSpecific5GTrackingArea", "ExitSpecific5GTrackingArea"]),
        ("NeighbouringEcgi", &["Ecgi", "@type"]),
        ("NonEmergencyLocationInformation", &["ServingEcgi", "NeighbouringEcgi", "MbmsSaId", "MbsfnArea", "GeographicalCoordinate", "minimumIntervalLength", "ServingNcgi", "NeighbouringNcgi", "NR5GMbsfsaArea", "R_BearingAndSpeed"]),
        ("PeriodicReport", &["@TriggerId"]),
        ("PersistencePeriod", &["@TriggerId"]),
        ("PlmnChange", &["AnyPlmnChange", "EnterSpecificPlmn", "ExitSpecificPlmn"]),
        ("PolygonArea", &["Corner"]),
        ("PrivateCallNonEmergency", &["@TriggerId"]),
        ("RRC_INACTIVE_AdditionalTime", &["@TriggerId"]),
        ("RRC_INACTIVE_MinDistance", &["@TriggerId"]),
        ("RRC_INACTIVE_MinPeriod", &["@TriggerId"]),
        ("RRC_INACTIVE_PersistencePeriod", &["@TriggerId"]),
        ("RatTypeChange", &["AnyRatTypeChange"]),
        ("Report", &["@ReportID", "@ReportType", "TriggerId", "mcdata-reporting-uri", "CurrentLocation"]),
        ("Request", &["@RequestId", "@refresh", "LocationFilter"]),
        ("SaId", &["@TriggerId"]),
        ("TrackingAreaChange", &["AnyTrackingAreaChange", "EnterSpecificTrackingArea", "ExitSpecificTrackingArea"]),
        ("TravelledDistance", &["@TriggerId"]),
        ("TriggeringCriteria", &["CellChange", "TrackingAreaChange", "PlmnChange", "MbmsSaChange", "MbsfnAreaChange", "PeriodicReport", "TravelledDistance", "McdataSignallingEvent", "GeographicalAreaChange", "RatTypeChange", "NR5GMbsfsaAreaChange", "NR5GTrackingAreaChange", "AddaptiveTrigger"]),
        ("altitude", &["twobytes", "@type"]),
        ("horizontalaccuracy", &["onebyteunsignedhalfrange", "@type"]),
        ("latitude", &["threebytes", "@type"]),
        ("location-info", &["Configuration", "Request", "Report"]),
        ("longitude", &["threebytes", "@type"]),
        ("verticalaccuracy", &["onebyteunsignedhalfrange", "@type"]),
    ],
    choice_keys: &["items"],
    has_selectors: false,
    keeps_octets: false,
};

/// Configures, requests or reports a client's location.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct LocationInfo {
    /// The children, in order.
    #[cfg_attr(feature = "serde", serde(rename = "items", default, skip_serializing_if = "Vec::is_empty"))]
    pub items: Vec<LocationItem>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(LocationInfo, Foreign::Anywhere, any_ext: true, open: false, {
    items: Field::choice(LocationItem::FIELDS).repeats_since(Release::V18_13),
});

/// A configuration, a request or a report.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "a box would be in the way of every match")]
pub enum LocationItem {
    /// The server says what to report, and when.
    #[cfg_attr(feature = "serde", serde(rename = "Configuration"))]
    Configuration(Configuration),
    /// The server asks for a report.
    #[cfg_attr(feature = "serde", serde(rename = "Request"))]
    Request(Request),
    /// The client says where it is.
    #[cfg_attr(feature = "serde", serde(rename = "Report"))]
    Report(Report),
}

choice!(LocationItem {
    0 => Configuration: Field::element("Configuration"),
    1 => Request: Field::element("Request"),
    2 => Report: Field::element("Report"),
});

/// What a client reports, and when.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Configuration {
    /// `@ConfigScope`: Whether this replaces or amends the configuration.
    #[cfg_attr(feature = "serde", serde(rename = "ConfigScope", default, skip_serializing_if = "Option::is_none"))]
    pub scope: Option<ConfigScope>,
    /// `NonEmergencyLocationInformation`: What to report outside an emergency.
    #[cfg_attr(feature = "serde", serde(rename = "NonEmergencyLocationInformation", default, skip_serializing_if = "Option::is_none"))]
    pub non_emergency: Option<RequestedLocation>,
    /// `EmergencyLocationInformation`: What to report in an emergency.
    #[cfg_attr(feature = "serde", serde(rename = "EmergencyLocationInformation", default, skip_serializing_if = "Option::is_none"))]
    pub emergency: Option<RequestedLocation>,
    /// `TriggeringCriteria`: When to report.
    #[cfg_attr(feature = "serde", serde(rename = "TriggeringCriteria", default))]
    pub triggering_criteria: TriggeringCriteria,
    /// `EmergencyTriggeringCriteria`: When to report in an emergency.
    #[cfg_attr(feature = "serde", serde(rename = "EmergencyTriggeringCriteria", default, skip_serializing_if = "Option::is_none"))]
    pub emergency_triggering_criteria: Option<TriggeringCriteria>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Configuration, Foreign::Before(4), any_ext: true, open: false, {
    scope: Field::attribute("ConfigScope"),
    non_emergency: Field::element("NonEmergencyLocationInformation"),
    emergency: Field::element("EmergencyLocationInformation"),
    triggering_criteria: Field::element("TriggeringCriteria").min(1),
    emergency_triggering_criteria: Field::in_any_ext("EmergencyTriggeringCriteria"),
});

/// Asks for a report now.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Request {
    /// `@RequestId`: The report repeats it.
    #[cfg_attr(feature = "serde", serde(rename = "RequestId"))]
    pub id: String,
    /// `@refresh`: The location must be measured anew.
    #[cfg_attr(feature = "serde", serde(rename = "refresh", default, skip_serializing_if = "Option::is_none"))]
    pub refresh: Option<bool>,
    /// `LocationFilter`: Limits the request to clients inside or outside an area. The MCVideo and MCData schemas leave it no valid place.
    #[cfg_attr(feature = "serde", serde(rename = "LocationFilter", default, skip_serializing_if = "Vec::is_empty"))]
    pub filters: Vec<LocationFilter>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Request {
    /// One with its mandatory values, and no others.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), ..Self::blank() }
    }
}

complex!(Request, Foreign::Before(2), any_ext: true, open: false, {
    id: Field::attribute("RequestId").min(1),
    refresh: Field::attribute("refresh").since(Release::V18_8),
    filters: Field::in_any_ext("LocationFilter").since(Release::V18_13),
});

/// An area that a client must be inside or outside of.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct LocationFilter {
    /// `AreaIdentifier`: The area.
    #[cfg_attr(feature = "serde", serde(rename = "AreaIdentifier"))]
    pub area_identifier: String,
    /// `AreaIn`: Inside (true) or outside.
    #[cfg_attr(feature = "serde", serde(rename = "AreaIn"))]
    pub area_in: bool,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl LocationFilter {
    /// One with its mandatory values, and no others.
    pub fn new(area_identifier: impl Into<String>, area_in: bool) -> Self {
        Self { area_identifier: area_identifier.into(), area_in, ..Self::blank() }
    }
}

complex!(LocationFilter, Foreign::Before(2), any_ext: true, open: false, {
    area_identifier: Field::element("AreaIdentifier").min(1),
    area_in: Field::element("AreaIn").min(1),
});

/// Where a client is.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Report {
    /// `@ReportID`: The ID of the request that this answers.
    #[cfg_attr(feature = "serde", serde(rename = "ReportID", default, skip_serializing_if = "Option::is_none"))]
    pub id: Option<String>,
    /// `@ReportType`: Whether the user is in an emergency. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "ReportType"))]
    pub report_type: ReportType,
    /// `TriggerId`: The triggers that caused the report.
    #[cfg_attr(feature = "serde", serde(rename = "TriggerId", default, skip_serializing_if = "Vec::is_empty"))]
    pub trigger_ids: Vec<String>,
    /// `mcptt-reporting-uri`: The user whose location it is. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "mcptt-reporting-uri", default, skip_serializing_if = "Option::is_none"))]
    pub reporting_uri: Option<Uri>,
    /// `CurrentLocation`: The location.
    #[cfg_attr(feature = "serde", serde(rename = "CurrentLocation", default))]
    pub current_location: CurrentLocation,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Report {
    /// One with its mandatory values, and no others.
    pub fn new(report_type: ReportType) -> Self {
        Self { report_type, ..Self::blank() }
    }
}

complex!(Report, Foreign::Before(5), any_ext: true, open: false, {
    id: Field::attribute("ReportID"),
    report_type: Field::attribute("ReportType").min(1),
    trigger_ids: Field::element("TriggerId"),
    reporting_uri: Field::element("mcptt-reporting-uri").since(Release::V18_8),
    current_location: Field::element("CurrentLocation").min(1),
});

/// A location, by cell, by broadcast area and by coordinates.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct CurrentLocation {
    /// `CurrentServingEcgi`: The LTE cell: 6 digits of MCC and MNC, then 28 binary digits. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "CurrentServingEcgi", default, skip_serializing_if = "Option::is_none"))]
    pub serving_ecgi: Option<String>,
    /// `NeighbouringEcgi`: The LTE cells nearby. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "NeighbouringEcgi", default, skip_serializing_if = "Vec::is_empty"))]
    pub neighbouring_ecgis: Vec<String>,
    /// `MbmsSaId`: The MBMS service area. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "MbmsSaId", default, skip_serializing_if = "Option::is_none"))]
    pub mbms_sa_id: Option<ReportedArea>,
    /// `MbsfnArea`: The MBSFN area. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "MbsfnArea", default, skip_serializing_if = "Option::is_none"))]
    pub mbsfn_area: Option<ReportedArea>,
    /// `CurrentCoordinate`: The coordinates.
    #[cfg_attr(feature = "serde", serde(rename = "CurrentCoordinate", default, skip_serializing_if = "Option::is_none"))]
    pub coordinate: Option<Point>,
    /// `CurrentServingNcgi`: The NR cell: 6 digits of MCC and MNC, then 36 binary digits. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "CurrentServingNcgi", default, skip_serializing_if = "Option::is_none"))]
    pub serving_ncgi: Option<String>,
    /// `CL_NeighbouringNcgi`: The NR cells nearby. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "CL_NeighbouringNcgi", default, skip_serializing_if = "Vec::is_empty"))]
    pub neighbouring_ncgis: Vec<String>,
    /// `CL_5GMbsfsaArea`: The 5G MBS frequency selection area. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "CL_5GMbsfsaArea", default, skip_serializing_if = "Option::is_none"))]
    pub mbs_area: Option<ReportedMbsArea>,
    /// `CL_BearingAndSpeed`: The bearing and speed. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "CL_BearingAndSpeed", default, skip_serializing_if = "Option::is_none"))]
    pub velocity: Option<Velocity>,
    /// `locTimestamp`: When the location was measured.
    #[cfg_attr(feature = "serde", serde(rename = "locTimestamp", default, skip_serializing_if = "Option::is_none"))]
    pub timestamp: Option<DateTime>,
    /// `FunctionalAlias`: The user's active aliases. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "FunctionalAlias", default, skip_serializing_if = "Vec::is_empty"))]
    pub functional_aliases: Vec<Uri>,
    /// `InterRatType`: The change of radio access that caused the report.
    #[cfg_attr(feature = "serde", serde(rename = "InterRatType", default, skip_serializing_if = "Option::is_none"))]
    pub inter_rat_type: Option<InterRatType>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(CurrentLocation, Foreign::Before(5), any_ext: true, open: false, {
    serving_ecgi: Field::element("CurrentServingEcgi").wrapped(Wrapper::of("Ecgi").typed()),
    neighbouring_ecgis: Field::element("NeighbouringEcgi").wrapped(Wrapper::of("Ecgi").typed()),
    mbms_sa_id: Field::element("MbmsSaId").wrapped(Wrapper::of("SaId").typed()),
    mbsfn_area: Field::element("MbsfnArea").wrapped(Wrapper::of("MbsfnAreaId").typed()),
    coordinate: Field::element("CurrentCoordinate"),
    serving_ncgi: Field::in_any_ext("CurrentServingNcgi").wrapped(Wrapper::of("Ncgi").typed().through_any_ext()).since(Release::V18_8),
    neighbouring_ncgis: Field::in_any_ext("CL_NeighbouringNcgi").wrapped(Wrapper::of("Ncgi").typed().through_any_ext()).since(Release::V18_8),
    mbs_area: Field::in_any_ext("CL_5GMbsfsaArea").wrapped(Wrapper::of("NR5GMbsfsaAreaId").typed().through_any_ext()).since(Release::V18_8),
    velocity: Field::in_any_ext("CL_BearingAndSpeed").since(Release::V18_8),
    timestamp: Field::in_any_ext("locTimestamp"),
    functional_aliases: Field::in_any_ext("FunctionalAlias"),
    inter_rat_type: Field::in_any_ext("InterRatType").since(Release::V18_8),
});

/// A point on the WGS 84 ellipsoid. TS 23.032 clause 6.1.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Point {
    /// `longitude`: The longitude. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "longitude"))]
    pub longitude: Longitude,
    /// `latitude`: The latitude. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "latitude"))]
    pub latitude: Latitude,
    /// `altitude`: Metres above the ellipsoid. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "altitude", default, skip_serializing_if = "Option::is_none"))]
    pub altitude: Option<i16>,
    /// `horizontalaccuracy`: The uncertainty code of TS 23.032 clause 6.2. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "horizontalaccuracy", default, skip_serializing_if = "Option::is_none"))]
    pub horizontal_accuracy: Option<u8>,
    /// `verticalaccuracy`: The uncertainty code of TS 23.032 clause 6.4. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "verticalaccuracy", default, skip_serializing_if = "Option::is_none"))]
    pub vertical_accuracy: Option<u8>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Point {
    /// One with its mandatory values, and no others.
    pub fn new(longitude: Longitude, latitude: Latitude) -> Self {
        Self { longitude, latitude, ..Self::blank() }
    }
}

complex!(Point, Foreign::Before(2), any_ext: true, open: false, {
    longitude: Field::element("longitude").wrapped(Wrapper::of("threebytes").typed()).min(1),
    latitude: Field::element("latitude").wrapped(Wrapper::of("threebytes").typed()).min(1),
    altitude: Field::in_any_ext("altitude").wrapped(Wrapper::of("twobytes").typed()),
    horizontal_accuracy: Field::in_any_ext("horizontalaccuracy").wrapped(Wrapper::of("onebyteunsignedhalfrange").typed()).range((0, 127)),
    vertical_accuracy: Field::in_any_ext("verticalaccuracy").wrapped(Wrapper::of("onebyteunsignedhalfrange").typed()).range((0, 127)),
});

/// A bearing and speed.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Velocity {
    /// `BearingAndSpeed`: The 7 octets of TS 23.032 clause 8.15, in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "BearingAndSpeed"))]
    pub hex: String,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Velocity {
    /// One with its mandatory values, and no others.
    pub fn new(hex: impl Into<String>) -> Self {
        Self { hex: hex.into(), ..Self::blank() }
    }
}

complex!(Velocity, Foreign::Before(1), any_ext: true, open: false, {
    hex: Field::element("BearingAndSpeed").min(1),
});

/// The number of an area that a client is in.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct ReportedArea {
    /// `@TriggerId`: The published schemas demand this by mistake.
    #[cfg_attr(feature = "serde", serde(rename = "TriggerId", default, skip_serializing_if = "Option::is_none"))]
    pub trigger_id: Option<String>,
    /// The number.
    #[cfg_attr(feature = "serde", serde(rename = "#text"))]
    pub id: u16,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl ReportedArea {
    /// One with its mandatory values, and no others.
    pub fn new(id: u16) -> Self {
        Self { id, ..Self::blank() }
    }
}

complex!(ReportedArea, Foreign::Before(2), any_ext: false, open: false, {
    trigger_id: Field::attribute("TriggerId"),
    id: Field::text(),
});

/// The 5G MBS frequency selection area that a client is in.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct ReportedMbsArea {
    /// `@TriggerId`: The published schemas demand this by mistake.
    #[cfg_attr(feature = "serde", serde(rename = "TriggerId", default, skip_serializing_if = "Option::is_none"))]
    pub trigger_id: Option<String>,
    /// Six hexadecimal digits.
    #[cfg_attr(feature = "serde", serde(rename = "#text"))]
    pub id: String,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl ReportedMbsArea {
    /// One with its mandatory values, and no others.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), ..Self::blank() }
    }
}

complex!(ReportedMbsArea, Foreign::Before(2), any_ext: false, open: false, {
    trigger_id: Field::attribute("TriggerId"),
    id: Field::text(),
});

/// What a report is to hold.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct RequestedLocation {
    /// `ServingEcgi`: The LTE cell.
    #[cfg_attr(feature = "serde", serde(rename = "ServingEcgi", default, skip_serializing_if = "Option::is_none"))]
    pub serving_ecgi: Option<Wanted>,
    /// `NeighbouringEcgi`: The LTE cells nearby, one for each.
    #[cfg_attr(feature = "serde", serde(rename = "NeighbouringEcgi", default, skip_serializing_if = "Vec::is_empty"))]
    pub neighbouring_ecgis: Vec<Wanted>,
    /// `MbmsSaId`: The MBMS service area.
    #[cfg_attr(feature = "serde", serde(rename = "MbmsSaId", default, skip_serializing_if = "Option::is_none"))]
    pub mbms_sa_id: Option<Wanted>,
    /// `MbsfnArea`: The MBSFN area.
    #[cfg_attr(feature = "serde", serde(rename = "MbsfnArea", default, skip_serializing_if = "Option::is_none"))]
    pub mbsfn_area: Option<Wanted>,
    /// `GeographicalCoordinate`: The coordinates.
    #[cfg_attr(feature = "serde", serde(rename = "GeographicalCoordinate", default, skip_serializing_if = "Option::is_none"))]
    pub coordinate: Option<Wanted>,
    /// `minimumIntervalLength`: The least time between reports, in seconds.
    #[cfg_attr(feature = "serde", serde(rename = "minimumIntervalLength"))]
    pub minimum_interval_length: u64,
    /// `ServingNcgi`: The NR cell.
    #[cfg_attr(feature = "serde", serde(rename = "ServingNcgi", default, skip_serializing_if = "Option::is_none"))]
    pub serving_ncgi: Option<Wanted>,
    /// `NeighbouringNcgi`: The NR cells nearby, one for each.
    #[cfg_attr(feature = "serde", serde(rename = "NeighbouringNcgi", default, skip_serializing_if = "Vec::is_empty"))]
    pub neighbouring_ncgis: Vec<Wanted>,
    /// `NR5GMbsfsaArea`: The 5G MBS frequency selection area.
    #[cfg_attr(feature = "serde", serde(rename = "NR5GMbsfsaArea", default, skip_serializing_if = "Option::is_none"))]
    pub mbs_area: Option<Wanted>,
    /// `R_BearingAndSpeed`: The bearing and speed.
    #[cfg_attr(feature = "serde", serde(rename = "R_BearingAndSpeed", default, skip_serializing_if = "Option::is_none"))]
    pub velocity: Option<Wanted>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl RequestedLocation {
    /// One with its mandatory values, and no others.
    pub fn new(minimum_interval_length: u64) -> Self {
        Self { minimum_interval_length, ..Self::blank() }
    }
}

complex!(RequestedLocation, Foreign::Before(6), any_ext: true, open: false, {
    serving_ecgi: Field::element("ServingEcgi"),
    neighbouring_ecgis: Field::element("NeighbouringEcgi"),
    mbms_sa_id: Field::element("MbmsSaId"),
    mbsfn_area: Field::element("MbsfnArea"),
    coordinate: Field::element("GeographicalCoordinate"),
    minimum_interval_length: Field::element("minimumIntervalLength").min(1).range((1, u64::MAX as i128)),
    serving_ncgi: Field::in_any_ext("ServingNcgi").since(Release::V18_8),
    neighbouring_ncgis: Field::in_any_ext("NeighbouringNcgi").since(Release::V18_8),
    mbs_area: Field::in_any_ext("NR5GMbsfsaArea").since(Release::V18_8),
    velocity: Field::in_any_ext("R_BearingAndSpeed").since(Release::V18_8),
});

/// An empty element whose presence asks for something.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Wanted {
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Wanted, Foreign::Before(0), any_ext: false, open: false, {
});

/// The events that make a client report.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct TriggeringCriteria {
    /// `CellChange`: Changes of cell.
    #[cfg_attr(feature = "serde", serde(rename = "CellChange", default, skip_serializing_if = "Option::is_none"))]
    pub cell_change: Option<CellChange>,
    /// `TrackingAreaChange`: Changes of LTE tracking area.
    #[cfg_attr(feature = "serde", serde(rename = "TrackingAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub tracking_area_change: Option<TrackingAreaChange>,
    /// `PlmnChange`: Changes of network.
    #[cfg_attr(feature = "serde", serde(rename = "PlmnChange", default, skip_serializing_if = "Option::is_none"))]
    pub plmn_change: Option<PlmnChange>,
    /// `MbmsSaChange`: Changes of MBMS service area.
    #[cfg_attr(feature = "serde", serde(rename = "MbmsSaChange", default, skip_serializing_if = "Option::is_none"))]
    pub mbms_sa_change: Option<MbmsSaChange>,
    /// `MbsfnAreaChange`: Changes of MBSFN area.
    #[cfg_attr(feature = "serde", serde(rename = "MbsfnAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub mbsfn_area_change: Option<MbsfnAreaChange>,
    /// `PeriodicReport`: Every so many seconds.
    #[cfg_attr(feature = "serde", serde(rename = "PeriodicReport", default, skip_serializing_if = "Option::is_none"))]
    pub periodic_report: Option<NumberTrigger>,
    /// `TravelledDistance`: Every so many metres.
    #[cfg_attr(feature = "serde", serde(rename = "TravelledDistance", default, skip_serializing_if = "Option::is_none"))]
    pub travelled_distance: Option<NumberTrigger>,
    /// `McpttSignallingEvent`: Events of the service.
    #[cfg_attr(feature = "serde", serde(rename = "McpttSignallingEvent", default, skip_serializing_if = "Option::is_none"))]
    pub signalling_event: Option<SignallingEvent>,
    /// `GeographicalAreaChange`: Changes of geographical area.
    #[cfg_attr(feature = "serde", serde(rename = "GeographicalAreaChange", default))]
    pub geographical_area_change: GeographicalAreaChange,
    /// `RatTypeChange`: Changes of radio access technology.
    #[cfg_attr(feature = "serde", serde(rename = "RatTypeChange", default, skip_serializing_if = "Option::is_none"))]
    pub rat_type_change: Option<RatTypeChange>,
    /// `NR5GMbsfsaAreaChange`: Changes of 5G MBS frequency selection area.
    #[cfg_attr(feature = "serde", serde(rename = "NR5GMbsfsaAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub mbs_area_change: Option<MbsAreaChange>,
    /// `NR5GTrackingAreaChange`: Changes of 5G tracking area.
    #[cfg_attr(feature = "serde", serde(rename = "NR5GTrackingAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub nr_tracking_area_change: Option<NrTrackingAreaChange>,
    /// `AddaptiveTrigger`: A combination of time and distance.
    #[cfg_attr(feature = "serde", serde(rename = "AddaptiveTrigger", default, skip_serializing_if = "Option::is_none"))]
    pub adaptive: Option<AdaptiveTrigger>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(TriggeringCriteria, Foreign::Before(9), any_ext: true, open: false, {
    cell_change: Field::element("CellChange"),
    tracking_area_change: Field::element("TrackingAreaChange"),
    plmn_change: Field::element("PlmnChange"),
    mbms_sa_change: Field::element("MbmsSaChange"),
    mbsfn_area_change: Field::element("MbsfnAreaChange"),
    periodic_report: Field::element("PeriodicReport"),
    travelled_distance: Field::element("TravelledDistance"),
    signalling_event: Field::element("McpttSignallingEvent"),
    geographical_area_change: Field::element("GeographicalAreaChange").min(1),
    rat_type_change: Field::in_any_ext("RatTypeChange").since(Release::V18_8),
    mbs_area_change: Field::in_any_ext("NR5GMbsfsaAreaChange").since(Release::V18_8),
    nr_tracking_area_change: Field::in_any_ext("NR5GTrackingAreaChange").since(Release::V18_8),
    adaptive: Field::in_any_ext("AddaptiveTrigger").since(Release::V18_8),
});

/// An event that causes a report.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Trigger {
    /// `@TriggerId`: The report repeats it.
    #[cfg_attr(feature = "serde", serde(rename = "TriggerId"))]
    pub trigger_id: String,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Trigger {
    /// One with its mandatory values, and no others.
    pub fn new(trigger_id: impl Into<String>) -> Self {
        Self { trigger_id: trigger_id.into(), ..Self::blank() }
    }
}

complex!(Trigger, Foreign::Before(1), any_ext: false, open: false, {
    trigger_id: Field::attribute("TriggerId").min(1),
});

/// A cell, area or network whose border causes a report.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct IdTrigger {
    /// `@TriggerId`: The report repeats it.
    #[cfg_attr(feature = "serde", serde(rename = "TriggerId"))]
    pub trigger_id: String,
    /// Its identity.
    #[cfg_attr(feature = "serde", serde(rename = "#text"))]
    pub id: String,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl IdTrigger {
    /// One with its mandatory values, and no others.
    pub fn new(trigger_id: impl Into<String>, id: impl Into<String>) -> Self {
        Self { trigger_id: trigger_id.into(), id: id.into(), ..Self::blank() }
    }
}

complex!(IdTrigger, Foreign::Before(2), any_ext: false, open: false, {
    trigger_id: Field::attribute("TriggerId").min(1),
    id: Field::text(),
});

/// A period, distance or area number that causes a report.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct NumberTrigger {
    /// `@TriggerId`: The report repeats it.
    #[cfg_attr(feature = "serde", serde(rename = "TriggerId"))]
    pub trigger_id: String,
    /// The number.
    #[cfg_attr(feature = "serde", serde(rename = "#text"))]
    pub value: i64,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl NumberTrigger {
    /// One with its mandatory values, and no others.
    pub fn new(trigger_id: impl Into<String>, value: i64) -> Self {
        Self { trigger_id: trigger_id.into(), value, ..Self::blank() }
    }
}

complex!(NumberTrigger, Foreign::Before(2), any_ext: false, open: false, {
    trigger_id: Field::attribute("TriggerId").min(1),
    value: Field::text(),
});

/// Triggers on changes of cell.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct CellChange {
    /// `AnyCellChange`: Any change.
    #[cfg_attr(feature = "serde", serde(rename = "AnyCellChange", default, skip_serializing_if = "Option::is_none"))]
    pub any: Option<Trigger>,
    /// `EnterSpecificCell`: Entering these LTE cells.
    #[cfg_attr(feature = "serde", serde(rename = "EnterSpecificCell", default, skip_serializing_if = "Vec::is_empty"))]
    pub enter: Vec<IdTrigger>,
    /// `ExitSpecificCell`: Leaving these LTE cells.
    #[cfg_attr(feature = "serde", serde(rename = "ExitSpecificCell", default, skip_serializing_if = "Vec::is_empty"))]
    pub exit: Vec<IdTrigger>,
    /// `EnterSpecificNRCell`: Entering these NR cells.
    #[cfg_attr(feature = "serde", serde(rename = "EnterSpecificNRCell", default, skip_serializing_if = "Vec::is_empty"))]
    pub enter_nr: Vec<IdTrigger>,
    /// `ExitSpecificNRCell`: Leaving these NR cells.
    #[cfg_attr(feature = "serde", serde(rename = "ExitSpecificNRCell", default, skip_serializing_if = "Vec::is_empty"))]
    pub exit_nr: Vec<IdTrigger>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(CellChange, Foreign::Before(3), any_ext: true, open: false, {
    any: Field::element("AnyCellChange"),
    enter: Field::element("EnterSpecificCell"),
    exit: Field::element("ExitSpecificCell"),
    enter_nr: Field::in_any_ext("EnterSpecificNRCell").since(Release::V18_8),
    exit_nr: Field::in_any_ext("ExitSpecificNRCell").since(Release::V18_8),
});

/// Triggers on changes of LTE tracking area.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct TrackingAreaChange {
    /// `AnyTrackingAreaChange`: Any change.
    #[cfg_attr(feature = "serde", serde(rename = "AnyTrackingAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub any: Option<Trigger>,
    /// `EnterSpecificTrackingArea`: Entering these areas.
    #[cfg_attr(feature = "serde", serde(rename = "EnterSpecificTrackingArea", default, skip_serializing_if = "Vec::is_empty"))]
    pub enter: Vec<IdTrigger>,
    /// `ExitSpecificTrackingArea`: Leaving these areas.
    #[cfg_attr(feature = "serde", serde(rename = "ExitSpecificTrackingArea", default, skip_serializing_if = "Vec::is_empty"))]
    pub exit: Vec<IdTrigger>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(TrackingAreaChange, Foreign::Before(3), any_ext: true, open: false, {
    any: Field::element("AnyTrackingAreaChange"),
    enter: Field::element("EnterSpecificTrackingArea"),
    exit: Field::element("ExitSpecificTrackingArea"),
});

/// Triggers on changes of 5G tracking area.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct NrTrackingAreaChange {
    /// `Any5GTrackingAreaChange`: Any change.
    #[cfg_attr(feature = "serde", serde(rename = "Any5GTrackingAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub any: Option<Trigger>,
    /// `EnterSpecific5GTrackingArea`: Entering these areas.
    #[cfg_attr(feature = "serde", serde(rename = "EnterSpecific5GTrackingArea", default, skip_serializing_if = "Vec::is_empty"))]
    pub enter: Vec<IdTrigger>,
    /// `ExitSpecific5GTrackingArea`: Leaving these areas.
    #[cfg_attr(feature = "serde", serde(rename = "ExitSpecific5GTrackingArea", default, skip_serializing_if = "Vec::is_empty"))]
    pub exit: Vec<IdTrigger>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(NrTrackingAreaChange, Foreign::Before(3), any_ext: true, open: false, {
    any: Field::element("Any5GTrackingAreaChange"),
    enter: Field::element("EnterSpecific5GTrackingArea"),
    exit: Field::element("ExitSpecific5GTrackingArea"),
});

/// Triggers on changes of network.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct PlmnChange {
    /// `AnyPlmnChange`: Any change.
    #[cfg_attr(feature = "serde", serde(rename = "AnyPlmnChange", default, skip_serializing_if = "Option::is_none"))]
    pub any: Option<Trigger>,
    /// `EnterSpecificPlmn`: Entering these networks.
    #[cfg_attr(feature = "serde", serde(rename = "EnterSpecificPlmn", default, skip_serializing_if = "Vec::is_empty"))]
    pub enter: Vec<IdTrigger>,
    /// `ExitSpecificPlmn`: Leaving these networks.
    #[cfg_attr(feature = "serde", serde(rename = "ExitSpecificPlmn", default, skip_serializing_if = "Vec::is_empty"))]
    pub exit: Vec<IdTrigger>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(PlmnChange, Foreign::Before(3), any_ext: true, open: false, {
    any: Field::element("AnyPlmnChange"),
    enter: Field::element("EnterSpecificPlmn"),
    exit: Field::element("ExitSpecificPlmn"),
});

/// Triggers on changes of MBMS service area.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct MbmsSaChange {
    /// `AnyMbmsSaChange`: Any change.
    #[cfg_attr(feature = "serde", serde(rename = "AnyMbmsSaChange", default, skip_serializing_if = "Option::is_none"))]
    pub any: Option<Trigger>,
    /// `EnterSpecificMbmsSa`: Entering this area.
    #[cfg_attr(feature = "serde", serde(rename = "EnterSpecificMbmsSa", default, skip_serializing_if = "Option::is_none"))]
    pub enter: Option<NumberTrigger>,
    /// `ExitSpecificMbmsSa`: Leaving this area.
    #[cfg_attr(feature = "serde", serde(rename = "ExitSpecificMbmsSa", default, skip_serializing_if = "Option::is_none"))]
    pub exit: Option<NumberTrigger>,
    /// `EnterSpecificMbmsSa`: Entering further areas.
    #[cfg_attr(feature = "serde", serde(rename = "anyExt/EnterSpecificMbmsSa", default, skip_serializing_if = "Vec::is_empty"))]
    pub also_enter: Vec<NumberTrigger>,
    /// `ExitSpecificMbmsSa`: Leaving further areas.
    #[cfg_attr(feature = "serde", serde(rename = "anyExt/ExitSpecificMbmsSa", default, skip_serializing_if = "Vec::is_empty"))]
    pub also_exit: Vec<NumberTrigger>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(MbmsSaChange, Foreign::Before(3), any_ext: true, open: false, {
    any: Field::element("AnyMbmsSaChange"),
    enter: Field::element("EnterSpecificMbmsSa"),
    exit: Field::element("ExitSpecificMbmsSa"),
    also_enter: Field::in_any_ext("EnterSpecificMbmsSa"),
    also_exit: Field::in_any_ext("ExitSpecificMbmsSa"),
});

/// Triggers on changes of MBSFN area.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct MbsfnAreaChange {
    /// `EnterSpecificMbsfnArea`: Entering this area.
    #[cfg_attr(feature = "serde", serde(rename = "EnterSpecificMbsfnArea", default, skip_serializing_if = "Option::is_none"))]
    pub enter: Option<NumberTrigger>,
    /// `ExitSpecificMbsfnArea`: Leaving this area.
    #[cfg_attr(feature = "serde", serde(rename = "ExitSpecificMbsfnArea", default, skip_serializing_if = "Option::is_none"))]
    pub exit: Option<NumberTrigger>,
    /// `AnyMbsfnAreaChange`: Any change.
    #[cfg_attr(feature = "serde", serde(rename = "AnyMbsfnAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub any: Option<Trigger>,
    /// `EnterSpecificMbsfnArea`: Entering further areas.
    #[cfg_attr(feature = "serde", serde(rename = "anyExt/EnterSpecificMbsfnArea", default, skip_serializing_if = "Vec::is_empty"))]
    pub also_enter: Vec<NumberTrigger>,
    /// `ExitSpecificMbsfnArea`: Leaving further areas.
    #[cfg_attr(feature = "serde", serde(rename = "anyExt/ExitSpecificMbsfnArea", default, skip_serializing_if = "Vec::is_empty"))]
    pub also_exit: Vec<NumberTrigger>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(MbsfnAreaChange, Foreign::Before(2), any_ext: true, open: false, {
    enter: Field::element("EnterSpecificMbsfnArea"),
    exit: Field::element("ExitSpecificMbsfnArea"),
    any: Field::in_any_ext("AnyMbsfnAreaChange"),
    also_enter: Field::in_any_ext("EnterSpecificMbsfnArea"),
    also_exit: Field::in_any_ext("ExitSpecificMbsfnArea"),
});

/// Triggers on changes of 5G MBS frequency selection area.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct MbsAreaChange {
    /// `EnterSpecific5GMbsfsaArea`: Entering this area.
    #[cfg_attr(feature = "serde", serde(rename = "EnterSpecific5GMbsfsaArea", default, skip_serializing_if = "Option::is_none"))]
    pub enter: Option<IdTrigger>,
    /// `ExitSpecific5GMbsfsaArea`: Leaving this area.
    #[cfg_attr(feature = "serde", serde(rename = "ExitSpecific5GMbsfsaArea", default, skip_serializing_if = "Option::is_none"))]
    pub exit: Option<IdTrigger>,
    /// `Any5GMbsfsaAreaChange`: Any change.
    #[cfg_attr(feature = "serde", serde(rename = "Any5GMbsfsaAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub any: Option<Trigger>,
    /// `EnterSpecific5GMbsfsaArea`: Entering further areas.
    #[cfg_attr(feature = "serde", serde(rename = "anyExt/EnterSpecific5GMbsfsaArea", default, skip_serializing_if = "Vec::is_empty"))]
    pub also_enter: Vec<IdTrigger>,
    /// `ExitSpecific5GMbsfsaArea`: Leaving further areas.
    #[cfg_attr(feature = "serde", serde(rename = "anyExt/ExitSpecific5GMbsfsaArea", default, skip_serializing_if = "Vec::is_empty"))]
    pub also_exit: Vec<IdTrigger>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(MbsAreaChange, Foreign::Before(2), any_ext: true, open: false, {
    enter: Field::element("EnterSpecific5GMbsfsaArea"),
    exit: Field::element("ExitSpecific5GMbsfsaArea"),
    any: Field::in_any_ext("Any5GMbsfsaAreaChange"),
    also_enter: Field::in_any_ext("EnterSpecific5GMbsfsaArea"),
    also_exit: Field::in_any_ext("ExitSpecific5GMbsfsaArea"),
});

/// Triggers on changes of radio access technology.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct RatTypeChange {
    /// `AnyRatTypeChange`: Any change.
    #[cfg_attr(feature = "serde", serde(rename = "AnyRatTypeChange", default, skip_serializing_if = "Option::is_none"))]
    pub any: Option<Trigger>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(RatTypeChange, Foreign::Before(1), any_ext: true, open: false, {
    any: Field::element("AnyRatTypeChange"),
});

/// Triggers on events of the service.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct SignallingEvent {
    /// `InitialLogOn`: Logging on.
    #[cfg_attr(feature = "serde", serde(rename = "InitialLogOn", default, skip_serializing_if = "Option::is_none"))]
    pub initial_log_on: Option<Trigger>,
    /// `GroupCallNonEmergency`: A group call that is no emergency.
    #[cfg_attr(feature = "serde", serde(rename = "GroupCallNonEmergency", default, skip_serializing_if = "Option::is_none"))]
    pub group_call_non_emergency: Option<Trigger>,
    /// `PrivateCallNonEmergency`: A private call that is no emergency.
    #[cfg_attr(feature = "serde", serde(rename = "PrivateCallNonEmergency", default, skip_serializing_if = "Option::is_none"))]
    pub private_call_non_emergency: Option<Trigger>,
    /// `LocationConfigurationReceived`: Receiving a configuration.
    #[cfg_attr(feature = "serde", serde(rename = "LocationConfigurationReceived", default, skip_serializing_if = "Option::is_none"))]
    pub location_configuration_received: Option<Trigger>,
    /// `FunctionalAliasActivation`: Activating an alias.
    #[cfg_attr(feature = "serde", serde(rename = "FunctionalAliasActivation", default, skip_serializing_if = "Option::is_none"))]
    pub functional_alias_activation: Option<Trigger>,
    /// `FunctionalAliasDeactivation`: Deactivating an alias.
    #[cfg_attr(feature = "serde", serde(rename = "FunctionalAliasDeactivation", default, skip_serializing_if = "Option::is_none"))]
    pub functional_alias_deactivation: Option<Trigger>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(SignallingEvent, Foreign::Before(4), any_ext: true, open: false, {
    initial_log_on: Field::element("InitialLogOn"),
    group_call_non_emergency: Field::element("GroupCallNonEmergency"),
    private_call_non_emergency: Field::element("PrivateCallNonEmergency"),
    location_configuration_received: Field::element("LocationConfigurationReceived"),
    functional_alias_activation: Field::in_any_ext("FunctionalAliasActivation"),
    functional_alias_deactivation: Field::in_any_ext("FunctionalAliasDeactivation"),
});

/// Triggers on time and distance together, by the 5G radio state.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct AdaptiveTrigger {
    /// `@TriggerId`: The report repeats it.
    #[cfg_attr(feature = "serde", serde(rename = "TriggerId"))]
    pub trigger_id: String,
    /// `MinPeriod`: The least time between reports.
    #[cfg_attr(feature = "serde", serde(rename = "MinPeriod", default, skip_serializing_if = "Option::is_none"))]
    pub min_period: Option<NumberTrigger>,
    /// `MinDistance`: The least distance between reports.
    #[cfg_attr(feature = "serde", serde(rename = "MinDistance", default, skip_serializing_if = "Option::is_none"))]
    pub min_distance: Option<u64>,
    /// `PersistencePeriod`: The persistence period.
    #[cfg_attr(feature = "serde", serde(rename = "PersistencePeriod", default, skip_serializing_if = "Option::is_none"))]
    pub persistence_period: Option<NumberTrigger>,
    /// `AdditionalTime`: The additional time.
    #[cfg_attr(feature = "serde", serde(rename = "AdditionalTime", default, skip_serializing_if = "Option::is_none"))]
    pub additional_time: Option<u64>,
    /// `RRC_INACTIVE_MinPeriod`: The least time between reports while the radio is inactive.
    #[cfg_attr(feature = "serde", serde(rename = "RRC_INACTIVE_MinPeriod", default, skip_serializing_if = "Option::is_none"))]
    pub inactive_min_period: Option<NumberTrigger>,
    /// `RRC_INACTIVE_MinDistance`: The least distance between reports while the radio is inactive.
    #[cfg_attr(feature = "serde", serde(rename = "RRC_INACTIVE_MinDistance", default, skip_serializing_if = "Option::is_none"))]
    pub inactive_min_distance: Option<NumberTrigger>,
    /// `RRC_INACTIVE_PersistencePeriod`: The persistence period while the radio is inactive.
    #[cfg_attr(feature = "serde", serde(rename = "RRC_INACTIVE_PersistencePeriod", default, skip_serializing_if = "Option::is_none"))]
    pub inactive_persistence_period: Option<NumberTrigger>,
    /// `RRC_INACTIVE_AdditionalTime`: The additional time while the radio is inactive.
    #[cfg_attr(feature = "serde", serde(rename = "RRC_INACTIVE_AdditionalTime", default, skip_serializing_if = "Option::is_none"))]
    pub inactive_additional_time: Option<NumberTrigger>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl AdaptiveTrigger {
    /// One with its mandatory values, and no others.
    pub fn new(trigger_id: impl Into<String>) -> Self {
        Self { trigger_id: trigger_id.into(), ..Self::blank() }
    }
}

complex!(AdaptiveTrigger, Foreign::Before(9), any_ext: true, open: false, {
    trigger_id: Field::attribute("TriggerId").min(1),
    min_period: Field::element("MinPeriod"),
    min_distance: Field::element("MinDistance").range((1, u64::MAX as i128)),
    persistence_period: Field::element("PersistencePeriod"),
    additional_time: Field::element("AdditionalTime").range((1, u64::MAX as i128)),
    inactive_min_period: Field::element("RRC_INACTIVE_MinPeriod"),
    inactive_min_distance: Field::element("RRC_INACTIVE_MinDistance"),
    inactive_persistence_period: Field::element("RRC_INACTIVE_PersistencePeriod"),
    inactive_additional_time: Field::element("RRC_INACTIVE_AdditionalTime"),
});

/// Triggers on changes of geographical area.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct GeographicalAreaChange {
    /// `AnyAreaChange`: Any change.
    #[cfg_attr(feature = "serde", serde(rename = "AnyAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub any: Option<Trigger>,
    /// `EnterSpecificAreaType`: Entering this area.
    #[cfg_attr(feature = "serde", serde(rename = "EnterSpecificAreaType", default, skip_serializing_if = "Option::is_none"))]
    pub enter: Option<AreaTrigger>,
    /// `ExitSpecificAreaType`: Leaving this area.
    #[cfg_attr(feature = "serde", serde(rename = "ExitSpecificAreaType", default, skip_serializing_if = "Option::is_none"))]
    pub exit: Option<AreaTrigger>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(GeographicalAreaChange, Foreign::Before(3), any_ext: true, open: false, {
    any: Field::element("AnyAreaChange"),
    enter: Field::element("EnterSpecificAreaType"),
    exit: Field::element("ExitSpecificAreaType"),
});

/// An area whose border causes a report.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct AreaTrigger {
    /// `@TriggerId`: The report repeats it.
    #[cfg_attr(feature = "serde", serde(rename = "TriggerId"))]
    pub trigger_id: String,
    /// `GeographicalArea`: The area.
    #[cfg_attr(feature = "serde", serde(rename = "GeographicalArea", default))]
    pub area: Area,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl AreaTrigger {
    /// One with its mandatory values, and no others.
    pub fn new(trigger_id: impl Into<String>) -> Self {
        Self { trigger_id: trigger_id.into(), ..Self::blank() }
    }
}

complex!(AreaTrigger, Foreign::Before(2), any_ext: true, open: false, {
    trigger_id: Field::attribute("TriggerId").min(1),
    area: Field::element("GeographicalArea").min(1),
});

/// A polygon or an arc.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Area {
    /// `PolygonArea`: The polygon.
    #[cfg_attr(feature = "serde", serde(rename = "PolygonArea", default, skip_serializing_if = "Option::is_none"))]
    pub polygon: Option<Polygon>,
    /// `EllipsoidArcArea`: The arc.
    #[cfg_attr(feature = "serde", serde(rename = "EllipsoidArcArea", default, skip_serializing_if = "Option::is_none"))]
    pub arc: Option<EllipsoidArc>,
    /// `InnerBorderWidth`: The width of the border on the inside, in metres.
    #[cfg_attr(feature = "serde", serde(rename = "InnerBorderWidth", default, skip_serializing_if = "Option::is_none"))]
    pub inner_border_width: Option<u8>,
    /// `OuterBorderWidth`: The width of the border on the outside, in metres.
    #[cfg_attr(feature = "serde", serde(rename = "OuterBorderWidth", default, skip_serializing_if = "Option::is_none"))]
    pub outer_border_width: Option<u8>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Area, Foreign::Before(2), any_ext: true, open: false, {
    polygon: Field::element("PolygonArea"),
    arc: Field::element("EllipsoidArcArea"),
    inner_border_width: Field::in_any_ext("InnerBorderWidth").range((0, 127)),
    outer_border_width: Field::in_any_ext("OuterBorderWidth").range((0, 127)),
});

/// A polygon, as TS 23.032 describes it.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Polygon {
    /// `Corner`: Its 3 to 15 corners.
    #[cfg_attr(feature = "serde", serde(rename = "Corner", default, skip_serializing_if = "Vec::is_empty"))]
    pub corners: Vec<Point>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Polygon {
    /// One with its mandatory values, and no others.
    pub fn new(corners: impl IntoIterator<Item = Point>) -> Self {
        Self { corners: corners.into_iter().collect(), ..Self::blank() }
    }
}

complex!(Polygon, Foreign::Before(1), any_ext: true, open: false, {
    corners: Field::element("Corner").min(3).max(15),
});

/// An ellipsoid arc, as TS 23.032 describes and codes it.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct EllipsoidArc {
    /// `Center`: The centre.
    #[cfg_attr(feature = "serde", serde(rename = "Center"))]
    pub center: Point,
    /// `Radius`: The radius.
    #[cfg_attr(feature = "serde", serde(rename = "Radius"))]
    pub radius: u64,
    /// `OffsetAngle`: Where the arc starts.
    #[cfg_attr(feature = "serde", serde(rename = "OffsetAngle"))]
    pub offset_angle: u8,
    /// `IncludedAngle`: How far the arc extends.
    #[cfg_attr(feature = "serde", serde(rename = "IncludedAngle"))]
    pub included_angle: u8,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl EllipsoidArc {
    /// One with its mandatory values, and no others.
    pub fn new(center: Point, radius: u64, offset_angle: u8, included_angle: u8) -> Self {
        Self { center, radius, offset_angle, included_angle, ..Self::blank() }
    }
}

complex!(EllipsoidArc, Foreign::Before(4), any_ext: true, open: false, {
    center: Field::element("Center").min(1),
    radius: Field::element("Radius").min(1),
    offset_angle: Field::element("OffsetAngle").min(1),
    included_angle: Field::element("IncludedAngle").min(1),
});

/// The MCVideo twin of [`LocationInfo`].
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McvideoLocationInfo {
    /// The children, in order.
    #[cfg_attr(feature = "serde", serde(rename = "items", default, skip_serializing_if = "Vec::is_empty"))]
    pub items: Vec<McvideoLocationItem>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(McvideoLocationInfo, Foreign::Anywhere, any_ext: true, open: false, {
    items: Field::choice(McvideoLocationItem::FIELDS).max(1),
});

/// A configuration, a request or a report.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "a box would be in the way of every match")]
pub enum McvideoLocationItem {
    /// The server says what to report, and when.
    #[cfg_attr(feature = "serde", serde(rename = "Configuration"))]
    Configuration(McvideoConfiguration),
    /// The server asks for a report.
    #[cfg_attr(feature = "serde", serde(rename = "Request"))]
    Request(Request),
    /// The client says where it is.
    #[cfg_attr(feature = "serde", serde(rename = "Report"))]
    Report(McvideoReport),
}

choice!(McvideoLocationItem {
    0 => Configuration: Field::element("Configuration"),
    1 => Request: Field::element("Request"),
    2 => Report: Field::element("Report"),
});

/// The MCVideo twin of [`Configuration`].
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McvideoConfiguration {
    /// `@ConfigScope`: Whether this replaces or amends the configuration.
    #[cfg_attr(feature = "serde", serde(rename = "ConfigScope", default, skip_serializing_if = "Option::is_none"))]
    pub scope: Option<ConfigScope>,
    /// `NonEmergencyLocationInformation`: What to report outside an emergency.
    #[cfg_attr(feature = "serde", serde(rename = "NonEmergencyLocationInformation", default, skip_serializing_if = "Option::is_none"))]
    pub non_emergency: Option<RequestedLocation>,
    /// `EmergencyLocationInformation`: What to report in an emergency.
    #[cfg_attr(feature = "serde", serde(rename = "EmergencyLocationInformation", default, skip_serializing_if = "Option::is_none"))]
    pub emergency: Option<RequestedLocation>,
    /// `TriggeringCriteria`: When to report.
    #[cfg_attr(feature = "serde", serde(rename = "TriggeringCriteria", default))]
    pub triggering_criteria: McvideoTriggeringCriteria,
    /// `EmergencyTriggeringCriteria`: When to report in an emergency.
    #[cfg_attr(feature = "serde", serde(rename = "EmergencyTriggeringCriteria", default, skip_serializing_if = "Option::is_none"))]
    pub emergency_triggering_criteria: Option<McvideoTriggeringCriteria>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(McvideoConfiguration, Foreign::Before(4), any_ext: true, open: false, {
    scope: Field::attribute("ConfigScope"),
    non_emergency: Field::element("NonEmergencyLocationInformation"),
    emergency: Field::element("EmergencyLocationInformation"),
    triggering_criteria: Field::element("TriggeringCriteria").min(1),
    emergency_triggering_criteria: Field::in_any_ext("EmergencyTriggeringCriteria"),
});

/// The MCVideo twin of [`Report`].
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McvideoReport {
    /// `@ReportID`: The ID of the request that this answers.
    #[cfg_attr(feature = "serde", serde(rename = "ReportID", default, skip_serializing_if = "Option::is_none"))]
    pub id: Option<String>,
    /// `@ReportType`: Whether the user is in an emergency. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "ReportType"))]
    pub report_type: ReportType,
    /// `TriggerId`: The triggers that caused the report.
    #[cfg_attr(feature = "serde", serde(rename = "TriggerId", default, skip_serializing_if = "Vec::is_empty"))]
    pub trigger_ids: Vec<String>,
    /// `mcvideo-reporting-uri`: The user whose location it is. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "mcvideo-reporting-uri", default, skip_serializing_if = "Option::is_none"))]
    pub reporting_uri: Option<Uri>,
    /// `CurrentLocation`: The location.
    #[cfg_attr(feature = "serde", serde(rename = "CurrentLocation", default))]
    pub current_location: CurrentLocation,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl McvideoReport {
    /// One with its mandatory values, and no others.
    pub fn new(report_type: ReportType) -> Self {
        Self { report_type, ..Self::blank() }
    }
}

complex!(McvideoReport, Foreign::Before(5), any_ext: true, open: false, {
    id: Field::attribute("ReportID"),
    report_type: Field::attribute("ReportType").min(1),
    trigger_ids: Field::element("TriggerId"),
    reporting_uri: Field::element("mcvideo-reporting-uri").since(Release::V18_8),
    current_location: Field::element("CurrentLocation").min(1),
});

/// The MCVideo twin of [`TriggeringCriteria`].
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McvideoTriggeringCriteria {
    /// `CellChange`: Changes of cell.
    #[cfg_attr(feature = "serde", serde(rename = "CellChange", default, skip_serializing_if = "Option::is_none"))]
    pub cell_change: Option<CellChange>,
    /// `TrackingAreaChange`: Changes of LTE tracking area.
    #[cfg_attr(feature = "serde", serde(rename = "TrackingAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub tracking_area_change: Option<TrackingAreaChange>,
    /// `PlmnChange`: Changes of network.
    #[cfg_attr(feature = "serde", serde(rename = "PlmnChange", default, skip_serializing_if = "Option::is_none"))]
    pub plmn_change: Option<PlmnChange>,
    /// `MbmsSaChange`: Changes of MBMS service area.
    #[cfg_attr(feature = "serde", serde(rename = "MbmsSaChange", default, skip_serializing_if = "Option::is_none"))]
    pub mbms_sa_change: Option<MbmsSaChange>,
    /// `MbsfnAreaChange`: Changes of MBSFN area.
    #[cfg_attr(feature = "serde", serde(rename = "MbsfnAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub mbsfn_area_change: Option<MbsfnAreaChange>,
    /// `PeriodicReport`: Every so many seconds.
    #[cfg_attr(feature = "serde", serde(rename = "PeriodicReport", default, skip_serializing_if = "Option::is_none"))]
    pub periodic_report: Option<NumberTrigger>,
    /// `TravelledDistance`: Every so many metres.
    #[cfg_attr(feature = "serde", serde(rename = "TravelledDistance", default, skip_serializing_if = "Option::is_none"))]
    pub travelled_distance: Option<NumberTrigger>,
    /// `McvideoSignallingEvent`: Events of the service.
    #[cfg_attr(feature = "serde", serde(rename = "McvideoSignallingEvent", default, skip_serializing_if = "Option::is_none"))]
    pub signalling_event: Option<SignallingEvent>,
    /// `GeographicalAreaChange`: Changes of geographical area.
    #[cfg_attr(feature = "serde", serde(rename = "GeographicalAreaChange", default))]
    pub geographical_area_change: GeographicalAreaChange,
    /// `RatTypeChange`: Changes of radio access technology.
    #[cfg_attr(feature = "serde", serde(rename = "RatTypeChange", default, skip_serializing_if = "Option::is_none"))]
    pub rat_type_change: Option<RatTypeChange>,
    /// `NR5GMbsfsaAreaChange`: Changes of 5G MBS frequency selection area.
    #[cfg_attr(feature = "serde", serde(rename = "NR5GMbsfsaAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub mbs_area_change: Option<MbsAreaChange>,
    /// `NR5GTrackingAreaChange`: Changes of 5G tracking area.
    #[cfg_attr(feature = "serde", serde(rename = "NR5GTrackingAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub nr_tracking_area_change: Option<NrTrackingAreaChange>,
    /// `AddaptiveTrigger`: A combination of time and distance.
    #[cfg_attr(feature = "serde", serde(rename = "AddaptiveTrigger", default, skip_serializing_if = "Option::is_none"))]
    pub adaptive: Option<AdaptiveTrigger>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(McvideoTriggeringCriteria, Foreign::Before(9), any_ext: true, open: false, {
    cell_change: Field::element("CellChange"),
    tracking_area_change: Field::element("TrackingAreaChange"),
    plmn_change: Field::element("PlmnChange"),
    mbms_sa_change: Field::element("MbmsSaChange"),
    mbsfn_area_change: Field::element("MbsfnAreaChange"),
    periodic_report: Field::element("PeriodicReport"),
    travelled_distance: Field::element("TravelledDistance"),
    signalling_event: Field::element("McvideoSignallingEvent"),
    geographical_area_change: Field::element("GeographicalAreaChange").min(1),
    rat_type_change: Field::in_any_ext("RatTypeChange").since(Release::V18_8),
    mbs_area_change: Field::in_any_ext("NR5GMbsfsaAreaChange").since(Release::V18_8),
    nr_tracking_area_change: Field::in_any_ext("NR5GTrackingAreaChange").since(Release::V18_8),
    adaptive: Field::in_any_ext("AddaptiveTrigger").since(Release::V18_8),
});

/// The MCData twin of [`LocationInfo`].
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McdataLocationInfo {
    /// The children, in order.
    #[cfg_attr(feature = "serde", serde(rename = "items", default, skip_serializing_if = "Vec::is_empty"))]
    pub items: Vec<McdataLocationItem>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(McdataLocationInfo, Foreign::Anywhere, any_ext: true, open: false, {
    items: Field::choice(McdataLocationItem::FIELDS).max(1),
});

/// A configuration, a request or a report.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "a box would be in the way of every match")]
pub enum McdataLocationItem {
    /// The server says what to report, and when.
    #[cfg_attr(feature = "serde", serde(rename = "Configuration"))]
    Configuration(McdataConfiguration),
    /// The server asks for a report.
    #[cfg_attr(feature = "serde", serde(rename = "Request"))]
    Request(Request),
    /// The client says where it is.
    #[cfg_attr(feature = "serde", serde(rename = "Report"))]
    Report(McdataReport),
}

choice!(McdataLocationItem {
    0 => Configuration: Field::element("Configuration"),
    1 => Request: Field::element("Request"),
    2 => Report: Field::element("Report"),
});

/// The MCData twin of [`Configuration`].
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McdataConfiguration {
    /// `@ConfigScope`: Whether this replaces or amends the configuration.
    #[cfg_attr(feature = "serde", serde(rename = "ConfigScope", default, skip_serializing_if = "Option::is_none"))]
    pub scope: Option<ConfigScope>,
    /// `NonEmergencyLocationInformation`: What to report outside an emergency.
    #[cfg_attr(feature = "serde", serde(rename = "NonEmergencyLocationInformation", default, skip_serializing_if = "Option::is_none"))]
    pub non_emergency: Option<RequestedLocation>,
    /// `EmergencyLocationInformation`: What to report in an emergency.
    #[cfg_attr(feature = "serde", serde(rename = "EmergencyLocationInformation", default, skip_serializing_if = "Option::is_none"))]
    pub emergency: Option<RequestedLocation>,
    /// `TriggeringCriteria`: When to report.
    #[cfg_attr(feature = "serde", serde(rename = "TriggeringCriteria", default))]
    pub triggering_criteria: McdataTriggeringCriteria,
    /// `EmergencyTriggeringCriteria`: When to report in an emergency.
    #[cfg_attr(feature = "serde", serde(rename = "EmergencyTriggeringCriteria", default, skip_serializing_if = "Option::is_none"))]
    pub emergency_triggering_criteria: Option<McdataTriggeringCriteria>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(McdataConfiguration, Foreign::Before(4), any_ext: true, open: false, {
    scope: Field::attribute("ConfigScope"),
    non_emergency: Field::element("NonEmergencyLocationInformation"),
    emergency: Field::element("EmergencyLocationInformation"),
    triggering_criteria: Field::element("TriggeringCriteria").min(1),
    emergency_triggering_criteria: Field::in_any_ext("EmergencyTriggeringCriteria"),
});

/// The MCData twin of [`Report`].
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McdataReport {
    /// `@ReportID`: The ID of the request that this answers.
    #[cfg_attr(feature = "serde", serde(rename = "ReportID", default, skip_serializing_if = "Option::is_none"))]
    pub id: Option<String>,
    /// `@ReportType`: Whether the user is in an emergency. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "ReportType"))]
    pub report_type: ReportType,
    /// `TriggerId`: The triggers that caused the report.
    #[cfg_attr(feature = "serde", serde(rename = "TriggerId", default, skip_serializing_if = "Vec::is_empty"))]
    pub trigger_ids: Vec<String>,
    /// `mcdata-reporting-uri`: The user whose location it is. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "mcdata-reporting-uri", default, skip_serializing_if = "Option::is_none"))]
    pub reporting_uri: Option<Uri>,
    /// `CurrentLocation`: The location.
    #[cfg_attr(feature = "serde", serde(rename = "CurrentLocation", default))]
    pub current_location: CurrentLocation,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl McdataReport {
    /// One with its mandatory values, and no others.
    pub fn new(report_type: ReportType) -> Self {
        Self { report_type, ..Self::blank() }
    }
}

complex!(McdataReport, Foreign::Before(5), any_ext: true, open: false, {
    id: Field::attribute("ReportID"),
    report_type: Field::attribute("ReportType").min(1),
    trigger_ids: Field::element("TriggerId"),
    reporting_uri: Field::element("mcdata-reporting-uri").since(Release::V18_8),
    current_location: Field::element("CurrentLocation").min(1),
});

/// The MCData twin of [`TriggeringCriteria`].
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McdataTriggeringCriteria {
    /// `CellChange`: Changes of cell.
    #[cfg_attr(feature = "serde", serde(rename = "CellChange", default, skip_serializing_if = "Option::is_none"))]
    pub cell_change: Option<CellChange>,
    /// `TrackingAreaChange`: Changes of LTE tracking area.
    #[cfg_attr(feature = "serde", serde(rename = "TrackingAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub tracking_area_change: Option<TrackingAreaChange>,
    /// `PlmnChange`: Changes of network.
    #[cfg_attr(feature = "serde", serde(rename = "PlmnChange", default, skip_serializing_if = "Option::is_none"))]
    pub plmn_change: Option<PlmnChange>,
    /// `MbmsSaChange`: Changes of MBMS service area.
    #[cfg_attr(feature = "serde", serde(rename = "MbmsSaChange", default, skip_serializing_if = "Option::is_none"))]
    pub mbms_sa_change: Option<MbmsSaChange>,
    /// `MbsfnAreaChange`: Changes of MBSFN area.
    #[cfg_attr(feature = "serde", serde(rename = "MbsfnAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub mbsfn_area_change: Option<MbsfnAreaChange>,
    /// `PeriodicReport`: Every so many seconds.
    #[cfg_attr(feature = "serde", serde(rename = "PeriodicReport", default, skip_serializing_if = "Option::is_none"))]
    pub periodic_report: Option<NumberTrigger>,
    /// `TravelledDistance`: Every so many metres.
    #[cfg_attr(feature = "serde", serde(rename = "TravelledDistance", default, skip_serializing_if = "Option::is_none"))]
    pub travelled_distance: Option<NumberTrigger>,
    /// `McdataSignallingEvent`: Events of the service.
    #[cfg_attr(feature = "serde", serde(rename = "McdataSignallingEvent", default, skip_serializing_if = "Option::is_none"))]
    pub signalling_event: Option<SignallingEvent>,
    /// `GeographicalAreaChange`: Changes of geographical area.
    #[cfg_attr(feature = "serde", serde(rename = "GeographicalAreaChange", default))]
    pub geographical_area_change: GeographicalAreaChange,
    /// `RatTypeChange`: Changes of radio access technology.
    #[cfg_attr(feature = "serde", serde(rename = "RatTypeChange", default, skip_serializing_if = "Option::is_none"))]
    pub rat_type_change: Option<RatTypeChange>,
    /// `NR5GMbsfsaAreaChange`: Changes of 5G MBS frequency selection area.
    #[cfg_attr(feature = "serde", serde(rename = "NR5GMbsfsaAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub mbs_area_change: Option<MbsAreaChange>,
    /// `NR5GTrackingAreaChange`: Changes of 5G tracking area.
    #[cfg_attr(feature = "serde", serde(rename = "NR5GTrackingAreaChange", default, skip_serializing_if = "Option::is_none"))]
    pub nr_tracking_area_change: Option<NrTrackingAreaChange>,
    /// `AddaptiveTrigger`: A combination of time and distance.
    #[cfg_attr(feature = "serde", serde(rename = "AddaptiveTrigger", default, skip_serializing_if = "Option::is_none"))]
    pub adaptive: Option<AdaptiveTrigger>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(McdataTriggeringCriteria, Foreign::Before(9), any_ext: true, open: false, {
    cell_change: Field::element("CellChange"),
    tracking_area_change: Field::element("TrackingAreaChange"),
    plmn_change: Field::element("PlmnChange"),
    mbms_sa_change: Field::element("MbmsSaChange"),
    mbsfn_area_change: Field::element("MbsfnAreaChange"),
    periodic_report: Field::element("PeriodicReport"),
    travelled_distance: Field::element("TravelledDistance"),
    signalling_event: Field::element("McdataSignallingEvent"),
    geographical_area_change: Field::element("GeographicalAreaChange").min(1),
    rat_type_change: Field::in_any_ext("RatTypeChange").since(Release::V18_8),
    mbs_area_change: Field::in_any_ext("NR5GMbsfsaAreaChange").since(Release::V18_8),
    nr_tracking_area_change: Field::in_any_ext("NR5GTrackingAreaChange").since(Release::V18_8),
    adaptive: Field::in_any_ext("AddaptiveTrigger").since(Release::V18_8),
});

enumeration! {
    /// Whether a configuration replaces or amends the last.
    ConfigScope, closed: true, {
        Full = "Full",
        Update = "Update",
    }
}

enumeration! {
    /// Whether the user of a report is in an emergency.
    ReportType, closed: true, {
        Emergency = "Emergency",
        NonEmergency = "NonEmergency",
    }
}

enumeration! {
    /// A change between 5G and LTE delivery.
    InterRatType, closed: true, {
        NrMbsToLteMbms = "5G-MBS-to-LTE-MBMS",
        NrMbsToLteUnicast = "5G-MBS-to-LTE-unicast",
        LteMbmsToNrMbs = "LTE-MBMS-to-5G-MBS",
        LteMbmsToNrUnicast = "LTE-MBMS-to-5G-unicast",
    }
}
