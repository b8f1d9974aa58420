# The R package, installed in a new library. Run by testthat::test_file(), in this file's folder.
examples <- normalizePath("../../examples")
sars <- read.csv(file.path(examples, "sars-hong-kong-2003.csv"))
regions <- read.csv(file.path(examples, "simulated-regions-weekly.csv"))
days <- as.Date("2024-03-01") + 0:5

test_that("a report of a data frame needs no .NET, and writes only what is asked for", {
  withr::local_envvar(PATH = "")
  withr::local_dir(withr::local_tempdir())
  report <- suppressWarnings(kermack::report(sars, disease = "sars"))
  expect_length(dir(), 0)
  expect_output(print(report), format(sum(sars$cases), big.mark = ","))
  expect_lt(report$headline$r0$lower, report$headline$r0$upper)
  withr::local_options(viewer = function(path) NULL)
  expect_match(readLines(kermack::browse(report))[1], "doctype html")
  expect_match(knitr::knit(text = "```{r}\nreport\n```", quiet = TRUE), "cases in all")
})

test_that("a simulation meets the final size equation", {
  run <- kermack::simulate("sir", population = 1e7, set = c(R0 = 2), days = as.difftime(50, units = "weeks"))
  share <- run$final$R / 1e7
  expect_gt(share, 0.5)
  expect_equal(share, 1 - exp(-2 * share), tolerance = 1e-5)
  expect_equal(as.data.frame(run)$day, 0:350)
})

test_that("dates, factors, large numbers, gaps and any letters are read, in any locale", {
  frame <- data.frame(date = days, place = factor("\u014cita, \"x\""), cases = c(3, 1e5, 1.234, NA, 2, 6))
  withr::local_locale(c(LC_CTYPE = "C"))
  withr::local_options(OutDec = ",")
  read <- suppressWarnings(
    kermack::inspect(frame, where = c(place = "\u014cita, \"x\""), from = days[2], kind = "incidence")
  )
  expect_equal(read$series, data.frame(date = days[c(2, 3, 5, 6)], value = c(1e5, 1.234, 2, 6)))
  expect_equal(read$first_date, days[2])
  expect_match(read$location, "\u014cita")
})

test_that("the codes of places stay text", {
  regions$region <- c(North = "01", South = "NA", East = "3", West = "4", Islands = "5")[regions$region]
  table <- suppressWarnings(kermack::forecast(regions, by = "region", where = list(region = c("01", "NA"))))$table
  expect_setequal(table$location, c("01", "NA"))
  expect_s3_class(table$target_end_date, "Date")
})

test_that("warnings and errors are R's own", {
  falling <- data.frame(date = days, new_cases = c(30, 50, -2, 40, 20, 25))
  expect_equal(tryCatch(kermack::inspect(falling), kermack_warning = function(w) w$code), "negative-counts")
  expect_error(kermack::fit(sars, disease = "sras"), "sars", class = "kermack_input_error")
  expect_error(kermack::fit(sars, population = NA), "missing", class = "kermack_input_error")
})

test_that("advice is in R's words, and can be followed", {
  frame <- data.frame(day = rep(1:3, 2), region = rep(c("01", "02"), each = 3), cases = c(1, 5, 2, 9, 4, 7))
  error <- expect_error(kermack::inspect(frame), 'where = c(region = "01")', fixed = TRUE)
  expect_equal(do.call(kermack::inspect, c(list(frame), error$remedies[[1]]))$total, 8)
})

test_that("the help agrees with the code, and the code uses nothing undefined", {
  expect_length(unlist(tools::undoc("kermack")), 0)
  expect_length(tools::codoc("kermack"), 0)
  expect_length(unlist(lapply(tools::Rd_db("kermack"), tools::checkRd, encoding = "UTF-8")), 0)
  expect_silent(codetools::checkUsageEnv(asNamespace("kermack")))
})

test_that("the manual's examples run", {
  withr::local_dir(withr::local_tempdir())
  file.copy(examples, ".", recursive = TRUE)
  page <- paste(readLines(file.path(examples, "..", "docs", "r.md")), collapse = "\n")
  code <- sub("```.*", "", strsplit(page, "```r\n", fixed = TRUE)[[1]][-1])
  names <- new.env()
  suppressWarnings(eval(parse(text = code), names))
  expect_s3_class(names$report, "kermack_result")
})
