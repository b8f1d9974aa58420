new_result <- function(response) {
  result <- decoded(response$fields)
  result[c("table", "text", "page", "svg")] <- list(
    if (!is.null(response$table)) decoded(response$table), response$text, response$page, response$svg
  )
  result$warnings <- data.frame(
    code = vapply(response$warnings, function(one) one$code, ""),
    message = vapply(response$warnings, function(one) one$message, "")
  )
  structure(result, display = response$display, class = "kermack_result")
}

decoded <- function(value) {
  if (!is.list(value)) {
    return(if (is.null(value)) NA else value)
  }
  if (identical(names(value), "$date")) {
    return(as.Date(value[[1]]))
  }
  if (identical(names(value), "$frame")) {
    return(list2DF(stats::setNames(lapply(value[[1]], column), vapply(value[[1]], function(one) one$name, ""))))
  }
  parts <- lapply(value, decoded)
  is_vector <- is.null(names(parts)) && length(parts) > 0 && !any(vapply(parts, is.list, TRUE))
  if (is_vector) do.call(c, parts) else parts
}

column <- function(about) {
  values <- lapply(about$values, decoded)
  switch(about$type,
    number = as.numeric(unlist(values)),
    logical = as.logical(unlist(values)),
    text = as.character(unlist(values)),
    date = as.Date(as.character(unlist(values))),
    values
  )
}

print.kermack_result <- function(x, ...) {
  writeLines(x$text)
  invisible(x)
}

as.data.frame.kermack_result <- function(x, ...) {
  if (is.null(x$table)) {
    stop("This result has no main table. names() lists its parts.", call. = FALSE)
  }
  x$table
}

browse <- function(x) {
  path <- tempfile("kermack-", fileext = ".html")
  page <- if (is.null(x$page)) c("<!doctype html><meta charset=\"utf-8\">", attr(x, "display")) else x$page
  writeLines(page, path, useBytes = TRUE)
  # RStudio sets this option to its own pane.
  getOption("viewer", utils::browseURL)(path)
  invisible(path)
}

knit_result <- function(x, ...) {
  if (!knitr::is_html_output()) {
    return(print(x))
  }
  knitr::asis_output(paste0("\n```{=html}\n", gsub("`", "&#96;", attr(x, "display"), fixed = TRUE), "\n```\n"))
}

notebook_result <- function(obj, ...) {
  attr(obj, "display")
}
