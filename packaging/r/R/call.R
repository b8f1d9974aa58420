# Hands a function's arguments to the program. What they mean, and whether they are right, is decided there.
call_program <- function(command, arguments) {
  folder <- tempfile("kermack-")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  names(arguments) <- sub("_$", "", names(arguments))
  given <- Map(plain, arguments, names(arguments), folder)
  jsonlite::write_json(
    list(language = "r", command = command, arguments = given), file.path(folder, "request.json"),
    auto_unbox = TRUE, null = "null", digits = I(17)
  )
  run_program(folder)
  response <- jsonlite::read_json(file.path(folder, "response.json"))
  if (!is.null(response[["error"]])) {
    refuse(response[["error"]], response[["remedies"]])
  }
  for (one in response$warnings) {
    text <- sprintf("[%s] %s", one$code, one$message)
    warning(warningCondition(text, code = one$code, remedies = one$remedies, class = "kermack_warning"))
  }
  new_result(response)
}

refuse <- function(message, remedies = list()) {
  stop(errorCondition(message, remedies = remedies, class = c("kermack_input_error", "kermack_error")))
}

# The value as JSON can hold it. A data frame is saved in the folder.
plain <- function(value, name, folder) {
  if (is.data.frame(value)) {
    file <- sprintf("%s-%d.csv", name, length(dir(folder)) + 1)
    save_frame(value, file.path(folder, file))
    return(list("$frame" = file))
  }
  if (is.null(value)) {
    return(NULL)
  }
  if (inherits(value, c("Date", "POSIXt"))) {
    value <- format(value, "%Y-%m-%d")
  }
  if (is.list(value) || length(value) != 1 || !is.null(names(value))) {
    return(lapply(stats::setNames(seq_along(value), names(value)), function(i) plain(value[[i]], name, folder)))
  }
  scalar(value, name)
}

scalar <- function(value, name) {
  if (!is.atomic(value) || is.na(value) || is.infinite(value)) {
    refuse(sprintf("'%s' holds something that is missing, or is not text, a number or a date.", name))
  }
  if (inherits(value, "difftime")) {
    return(paste0(as.numeric(value, units = "days"), "d"))
  }
  if (is.character(value) && startsWith(value, "~")) path.expand(value) else as.vector(value)
}

# write.csv() would pass text through the locale's encoding, and lose the letters that it lacks.
save_frame <- function(frame, path) {
  quoted <- function(text) sprintf("\"%s\"", gsub("\"", "\"\"", enc2utf8(as.character(text)), fixed = TRUE))
  cells <- function(column) {
    text <- if (is.numeric(column) && !is.object(column)) sprintf("%.17g", as.double(column)) else quoted(column)
    ifelse(is.na(column), "", text)
  }
  if (!all(vapply(frame, function(column) is.null(dim(column)), TRUE))) {
    refuse("A column of the data frame is itself a matrix or a data frame. Give each of its columns separately.")
  }
  rows <- do.call(paste, c(unname(lapply(frame, cells)), sep = ","))
  writeLines(c(paste(quoted(names(frame)), collapse = ","), rows), path, useBytes = TRUE)
}

run_program <- function(folder) {
  name <- if (.Platform$OS.type == "windows") "kermack.exe" else "kermack"
  program <- system.file("program", name, package = "kermack")
  if (program == "") {
    stop("This copy of the package is for another system. Install the one that is named for yours.", call. = FALSE)
  }
  if (Sys.getenv("KERMACK_PROGRESS") == "") {
    Sys.setenv(KERMACK_PROGRESS = if (interactive()) "on" else "off")
    on.exit(Sys.unsetenv("KERMACK_PROGRESS"))
  }
  log <- if (Sys.getenv("KERMACK_PROGRESS") == "on") "" else file.path(folder, "errors.txt")
  status <- system2(program, c("__call", shQuote(folder)), stderr = log)
  if (status != 0) {
    said <- c(sprintf("The program ended with code %d.", status), if (log != "") readLines(log, encoding = "UTF-8"))
    stop(errorCondition(paste(said, collapse = "\n"), class = "kermack_error"))
  }
}
