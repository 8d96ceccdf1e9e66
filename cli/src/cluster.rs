//! The arguments of every command that talks to a cluster. They have the same names as in `kubectl`.

use std::path::PathBuf;

use kube::config::{KubeConfigOptions, Kubeconfig};
use kube::{Client, Config};

#[derive(clap::Args)]
#[command(next_help_heading = "Cluster")]
pub struct ClusterArgs {
    /// The namespace, in place of the context's
    #[arg(short, long)]
    namespace: Option<String>,
    /// The kubeconfig, in place of $KUBECONFIG or ~/.kube/config
    #[arg(long, value_name = "FILE")]
    kubeconfig: Option<PathBuf>,
    /// The context, in place of the current one
    #[arg(long, value_name = "NAME")]
    context: Option<String>,
}

impl ClusterArgs {
    pub fn is_given(&self) -> bool {
        self.namespace.is_some() || self.kubeconfig.is_some() || self.context.is_some()
    }

    /// A client whose default namespace is `--namespace`, or else the context's.
    pub async fn client(&self) -> Result<Client, String> {
        let unusable = |error: &dyn std::error::Error| format!("cannot use the kubeconfig: {error}");
        let options = KubeConfigOptions { context: self.context.clone(), ..KubeConfigOptions::default() };
        let mut config = match &self.kubeconfig {
            None if self.context.is_none() => Config::infer().await.map_err(|it| {
                format!(
                    "{}\nThis command needs a cluster. For `sarban run`, read http://localhost:9090/status",
                    unusable(&it)
                )
            })?,
            file => {
                let read = file.as_ref().map_or_else(Kubeconfig::read, Kubeconfig::read_from);
                let read = read.map_err(|it| unusable(&it))?;
                Config::from_custom_kubeconfig(read, &options).await.map_err(|it| unusable(&it))?
            }
        };
        config.default_namespace = self.namespace.clone().unwrap_or(config.default_namespace);
        Client::try_from(config).map_err(|it| unusable(&it))
    }
}
