//! The `kakari` command.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut engine = kakari::Engine::new();
    let mut args = std::env::args().skip(1);
    while let Some(arg) = args.next() {
        match arg.as_str() {
            "-g" => drop(engine.once(&args.next().unwrap_or_default())?.ok_or("the goal failed")?),
            "--query" => println!("{:?}", engine.once(&args.next().unwrap_or_default())),
            _ => engine.consult_str(&arg, &std::fs::read_to_string(&arg)?)?,
        }
    }
    Ok(())
}
