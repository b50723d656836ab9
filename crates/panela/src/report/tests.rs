use super::*;
use panela_syntax::TrailStep;

fn render(diagnostic: Diagnostic, sources: &Sources) -> String {
    let layout = Report::new(diagnostic, sources).layout(&|path| path.display().to_string());
    frame::render(layout).0
}

fn span_of(text: &str, source: &Source) -> Span {
    let start = source.span.start + source.text.find(text).unwrap() as u32;
    Span::new(start, start + text.len() as u32)
}

#[test]
fn a_report_spans_files_whatever_their_line_ends() {
    let mut sources = Sources::default();
    let module = sources.add("m.js".as_ref(), "// one\rmacro m { bad }".into()).unwrap();
    let file = sources.add("a.js".as_ref(), "first;\u{2028}second;\r\n'😀', m(1);".into()).unwrap();
    let (call, template) = (span_of("m", &file), span_of("bad", &module));
    let mut diagnostic = Diagnostic::error(call, "it failed").label("here").note("a note").help("some help");
    diagnostic = diagnostic.related(template, "written here").related(span_of("second", &file), "near");
    diagnostic.trail.push(TrailStep { name: "m".into(), call, template });
    let expected = "\
error: it failed
 --> a.js:3:7
  |
2 | second;
  | ------ near
3 | '😀', m(1);
  |       ^ here
  |
 ::: m.js:2:11
  |
2 | macro m { bad }
  |           --- written here
  |
  = note: in `m`, called at a.js:3:7, with its template at m.js:2:11
  = note: a note
  = help: some help";
    assert_eq!(render(diagnostic, &sources), expected);
}

#[test]
fn a_long_line_is_cut_around_the_place() {
    let mut sources = Sources::default();
    let file = sources.add("a.js".as_ref(), format!("{0}wrong{0}", "é+".repeat(50_000))).unwrap();
    let report = render(Diagnostic::error(span_of("wrong", &file), "it failed"), &sources);
    assert!(report.contains("a.js:1:100001") && report.contains("+wrongé") && report.len() < 400, "{report}");
}

#[test]
fn any_span_can_be_rendered() {
    let mut sources = Sources::default();
    sources.add("empty.js".as_ref(), String::new());
    let file = sources.add("a.js".as_ref(), "\t😀\r\n\n\u{2029}\u{1b}é\n\n\nb\n".into()).unwrap();
    for (start, end) in (0..file.span.end + 3).flat_map(|start| (0..file.span.end + 3).map(move |end| (start, end))) {
        let diagnostic = Diagnostic::error(Span::new(start, end), "it\u{1b} failed").related(Span::at(end), "there");
        let report = render(diagnostic, &sources);
        assert!(report.starts_with("error: it") && !report.contains('\u{1b}'), "{report}");
    }
}
