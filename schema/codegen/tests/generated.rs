use mcptt_codegen::{generate, project_root, read_schemas};

#[test]
fn checked_in_files_are_up_to_date() {
    let generated = generate(&read_schemas(&project_root()).unwrap()).unwrap();
    for (path, text) in &generated {
        let checked_in = std::fs::read_to_string(project_root().join(path))
            .unwrap()
            .replace("\r\n", "\n");
        assert!(
            checked_in == *text,
            "{path} is stale: run `cargo run -p mcptt-codegen`"
        );
    }
    let on_disk = std::fs::read_dir(project_root().join("src/model/generated"))
        .unwrap()
        .count();
    assert_eq!(
        on_disk,
        generated
            .keys()
            .filter(|path| path.ends_with(".rs"))
            .count(),
        "a generated file has no schema"
    );
}

fn generate_with(
    file: &str,
    old: &str,
    new: &str,
) -> mcptt_codegen::Result<std::collections::BTreeMap<String, String>> {
    let mut schemas = read_schemas(&project_root()).unwrap();
    assert!(schemas[file].contains(old));
    schemas.insert(file.to_owned(), schemas[file].replacen(old, new, 1));
    generate(&schemas)
}

#[test]
fn one_edit_adds_an_element_to_the_model_the_table_and_the_manual() {
    let next = r#"<xs:element name="urgency-ind""#;
    let added = r#"<xs:element name="witness-URI" type="WrappedUri" minOccurs="0" mc:protect="required" mc:doc="Who saw it."/>"#;
    let generated = generate_with("mcptt-info", next, &format!("{added}{next}")).unwrap();
    let model = &generated["src/model/generated/mcptt_info.rs"];
    assert!(model.contains("pub witness_uri: Option<Uri>,"));
    assert!(model.contains(r#"Rule::on("witness-URI").typed().required()"#));
    assert!(
        generated["docs/protected-items.md"]
            .contains("| `mcptt-Params/anyExt/witness-URI` | Required |")
    );
}

#[test]
fn what_the_generator_does_not_know_is_an_error() {
    for (old, new, cause) in [
        (
            "<xs:sequence>",
            "<xs:sequence><xs:all/>",
            "all: unknown construct",
        ),
        (
            "<xs:sequence>",
            r#"<xs:sequence maxOccurs="2">"#,
            "unknown attribute `maxOccurs`",
        ),
        (
            "mc:protect=",
            "mc:protected=",
            "unknown attribute `protected`",
        ),
        (
            r#"mc:protect="encrypt""#,
            r#"mc:protect="yes""#,
            "required, encrypt or exposed",
        ),
        ("xs:anyURI", "xs:duration", "xs:duration is not supported"),
        (
            r#"type="Groups""#,
            r#"type="Missing""#,
            "`Missing` is not defined",
        ),
    ] {
        let error = generate_with("regroup", old, new).unwrap_err();
        assert!(
            error.starts_with("regroup.xsd:") && error.contains(cause),
            "{error}"
        );
    }
}
