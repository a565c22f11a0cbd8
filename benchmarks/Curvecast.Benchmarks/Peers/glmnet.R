# Usage: Rscript glmnet.R DFMAX FILE...  where a DFMAX of 0 is glmnet's default. Prints each fit's seconds and forecast.
suppressMessages(library(glmnet))
arguments <- commandArgs(trailingOnly = TRUE)
dfmax <- as.integer(arguments[1])

fit_file <- function(path) {
  numbers <- readBin(path, "double", file.size(path) / 8)
  n <- numbers[1]
  y <- numbers[2 + seq_len(n)]
  columns <- matrix(numbers[-seq_len(2 + n)], nrow = n + 1)
  x <- columns[seq_len(n), ]
  invisible(gc())
  started <- Sys.time()
  fit <- suppressWarnings(if (dfmax > 0) glmnet(x, y, dfmax = dfmax) else glmnet(x, y))
  best <- which.min(n * log(deviance(fit) / n) + fit$df * log(n))
  seconds <- as.numeric(Sys.time() - started, units = "secs")
  c(seconds, fit$a0[best] + sum(fit$beta[, best] * columns[n + 1, ]))
}

# The first call loads code, which is not the fit's cost.
invisible(fit_file(arguments[2]))
for (path in arguments[-1]) {
  result <- fit_file(path)
  cat(sprintf("%.6f %.17g\n", result[1], result[2]))
}
