use crate::harness::Folder;

fn page_block(language: &str) -> &'static str {
    let (_, rest) = include_str!("../../../docs/import.md").split_once(&format!("```{language}\n")).unwrap();
    rest.split("```").next().unwrap()
}

#[test]
fn the_manual_shows_what_it_prints() {
    let finished = Folder::with(&[("context.xml", page_block("xml"))]).sarban("import context.xml");
    let printed = format!("$ sarban import context.xml\n{}{}", finished.stdout, finished.stderr.trim_end());
    assert_eq!(printed, page_block("console").trim_end(), "{printed}");
    assert_eq!(finished.code, 1);
}

#[test]
fn a_folder_gets_files_that_pass_the_check_and_are_never_overwritten() {
    let folder = Folder::with(&[("context.xml", page_block("xml"))]);
    assert!(folder.sarban("import context.xml --name shop --to out").stdout.contains("out/shop.route.yaml"));
    assert_eq!(folder.sarban("check out --strict").code, 0);
    folder.write("out/shop.route.yaml", "edited");
    let again = folder.sarban("import context.xml --name shop --to out");
    assert!(again.code == 2 && again.stderr.contains("exists"), "{}", again.stderr);
    assert_eq!(std::fs::read_to_string(folder.path("out/shop.route.yaml")).unwrap(), "edited");
}

#[test]
fn a_contract_in_yaml_travels_with_its_parts_and_no_other_yaml() {
    let folder = Folder::with(&[
        (
            "routes.yaml",
            "# See values.yaml\n- rest: {openApi: pets.yaml}\n- from: {uri: 'direct:list', steps: [to: 'log:a']}",
        ),
        ("pets.yaml", "openapi: 3.0.0\npaths: {/pets: {$ref: 'paths.yml#/pets'}}"),
        ("paths.yml", "pets: {get: {operationId: list}}"),
        ("values.yaml", "password: hunter2"),
    ]);
    assert_eq!(folder.sarban("check routes.yaml --strict").code, 0);
    let imported = folder.sarban("import routes.yaml").stdout;
    assert!(imported.contains("operationId: list") && !imported.contains("hunter2"), "{imported}");
    assert_eq!(Folder::with(&[("all.yaml", &imported)]).sarban("check all.yaml --strict").code, 0);
}
