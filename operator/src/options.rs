/// How the operator runs Routes.
#[derive(Clone, Debug, clap::Args)]
pub struct Options {
    /// The image of runner pods: the operator's own
    #[arg(long, value_name = "IMAGE")]
    pub runner_image: String,
    /// When nodes pull that image
    #[arg(long, value_name = "POLICY", default_value = "IfNotPresent", value_parser = ["Always", "IfNotPresent", "Never"])]
    pub runner_image_pull_policy: String,
    /// A Secret, in each Route's namespace, with which to pull it; may be repeated
    #[arg(long = "runner-image-pull-secret", value_name = "NAME")]
    pub runner_image_pull_secrets: Vec<String>,
    /// How long a rollout may make no progress before its Route is Stalled
    #[arg(long, value_name = "SECONDS", default_value_t = 300, value_parser = clap::value_parser!(i32).range(1..))]
    pub rollout_deadline: i32,
}
