// Generated from schema/ by `cargo run -p mcptt-codegen`. Do not edit.

documents! {
    affiliation_command::AffiliationCommand = "command-list", AFFILIATION_COMMAND_SCHEMA;
    affiliation_command::McvideoAffiliationCommand = "mcvideo:command-list", MCVIDEO_AFFILIATION_COMMAND_SCHEMA;
    affiliation_command::McdataAffiliationCommand = "mcdata:command-list", MCDATA_AFFILIATION_COMMAND_SCHEMA;
    conference::ConferenceInfo = "conference-info", CONFERENCE_INFO_SCHEMA;
    floor_request::FloorRequest = "mcptt-floor-request", FLOOR_REQUEST_SCHEMA;
    location::LocationInfo = "location-info", LOCATION_INFO_SCHEMA;
    location::McvideoLocationInfo = "mcvideo:location-info", MCVIDEO_LOCATION_INFO_SCHEMA;
    location::McdataLocationInfo = "mcdata:location-info", MCDATA_LOCATION_INFO_SCHEMA;
    mcdata_info::McdataInfo = "mcdatainfo", MCDATA_INFO_SCHEMA;
    mcptt_info::McpttInfo = "mcpttinfo", MCPTT_INFO_SCHEMA;
    mcvideo_info::McvideoInfo = "mcvideoinfo", MCVIDEO_INFO_SCHEMA;
    pidf::Presence = "presence", PRESENCE_SCHEMA;
    poc_settings::PocSettings = "poc-settings", POC_SETTINGS_SCHEMA;
    regroup::Regroup = "mcpttregroup", REGROUP_SCHEMA;
    regroup::McvideoRegroup = "mcvideoregroup", MCVIDEO_REGROUP_SCHEMA;
    regroup::McdataRegroup = "mcdataregroup", MCDATA_REGROUP_SCHEMA;
    resource_lists::ResourceLists = "resource-lists", RESOURCE_LISTS_SCHEMA;
    simple_filter::FilterSet = "filter-set", FILTER_SET_SCHEMA;
    xcap_diff::XcapDiff = "xcap-diff", XCAP_DIFF_SCHEMA;
    kms_redirect::KmsRedirectResponse = "KmsRedirectResponse", KMS_REDIRECT_RESPONSE_SCHEMA;
    mbms_usage::MbmsUsage = "mcptt-mbms-usage-info", MBMS_USAGE_SCHEMA;
    mbms_usage::McvideoMbmsUsage = "mcvideo-mbms-usage-info", MCVIDEO_MBMS_USAGE_SCHEMA;
    mbms_usage::McdataMbmsUsage = "mcdata-mbms-usage-info", MCDATA_MBMS_USAGE_SCHEMA;
    mbs_usage::MbsUsage = "mcptt-mbs-usage-info", MBS_USAGE_SCHEMA;
    mbs_usage::McvideoMbsUsage = "mcvideo-mbs-usage-info", MCVIDEO_MBS_USAGE_SCHEMA;
    mbs_usage::McdataMbsUsage = "mvdata-mbs-usage-info", MCDATA_MBS_USAGE_SCHEMA;
    message_store::MessageStoreControl = "msgstore-ctrl-command-list", MESSAGE_STORE_CONTROL_SCHEMA;
    transmission_request::TransmissionRequest = "transmission-request", TRANSMISSION_REQUEST_SCHEMA;
}
