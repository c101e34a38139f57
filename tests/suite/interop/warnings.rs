//! The warnings against the text of TS 24.379.

use mcptt_codec::sip::Warning;

use crate::shared;

#[test]
#[ignore = "needs ../shared"]
fn the_constants_are_the_numbered_rows_of_table_4_4_2_2() {
    let clauses = shared::read("spec/full/24379-03-06.txt").replace('\u{a0}', " ");
    let (_, table) = clauses.split_once("Table 4.4.2-2: Warning texts").unwrap();
    let rows = table.lines().skip(1).take_while(|row| row.starts_with('|'));
    let mut expected: Vec<(u16, &str)> = rows
        .filter_map(|row| {
            let mut cells = row.split('|').skip(1).map(str::trim);
            Some((cells.next()?.parse().ok()?, cells.next()?))
        })
        .collect();

    let reworded = "user is not authorised to initiate the adhoc group call";
    assert!(
        shared::read("spec/ts24379-adhoc-calls-rel18.txt").contains(&format!("185 {reworded}"))
    );
    expected
        .iter_mut()
        .find(|(code, _)| *code == 185)
        .unwrap()
        .1 = reworded;

    assert_eq!(Warning::ALL.len(), expected.len());
    for (&warning, (code, text)) in Warning::ALL.iter().zip(expected) {
        let mut field = warning.by("host");
        if warning == Warning::FUNCTION_NOT_ALLOWED {
            field = field.due_to("<detailed reason>");
        }
        assert_eq!(field.to_string(), format!("399 host \"{code} {text}\""));
    }
}
