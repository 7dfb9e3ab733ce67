/** Spark's functions that we don't have. Each is refused by name, and the reference lists them. */

export interface LeftOut {
  readonly kind: string;
  /** What to do in their place. */
  readonly hint: string;
  readonly names: readonly string[];
}

function leftOut(kind: string, hint: string, names: string): LeftOut {
  return { kind, hint, names: names.trim().split(/\s+/) };
}

const IN_SPARK = "compute it in Spark, or on the result";

export const LEFT_OUT: readonly LeftOut[] = [
  leftOut(
    "aggregate",
    IN_SPARK,
    `collect_union corr covar_pop covar_samp grouping grouping_id histogram_numeric kurtosis measure regr_avgx regr_avgy
    regr_count regr_intercept regr_r2 regr_slope regr_sxx regr_sxy regr_syy skewness`,
  ),
  leftOut(
    "window",
    "run windows in Spark or DuckDB",
    `counter_diff cume_dist dense_rank lag lead nth_value ntile percent_rank rank row_number session_window window window_time`,
  ),
  leftOut(
    "TIME",
    "keep times of day as STRING",
    `current_time localtime make_time time time_diff time_from_micros time_from_millis time_from_seconds time_to_micros
    time_to_millis time_to_seconds time_trunc to_time try_to_time`,
  ),
  leftOut("nanosecond", "timestamps hold microseconds", "timestamp_nanos unix_nanos"),
  leftOut(
    "string",
    IN_SPARK,
    `collation from_base32 is_valid_utf8 jaro_winkler_similarity luhn_check make_valid_utf8 randstr sentences soundex to_base32
    try_validate_utf8 validate_utf8`,
  ),
  leftOut("CSV", "use split on the text, or read and write whole CSV files", "from_csv schema_of_csv to_csv"),
  leftOut(
    "XML",
    IN_SPARK,
    `from_xml schema_of_xml to_xml xpath xpath_boolean xpath_double xpath_float xpath_int xpath_long xpath_number xpath_short
    xpath_string`,
  ),
  leftOut("Avro or Protobuf", IN_SPARK, "from_avro from_protobuf schema_of_avro to_avro to_protobuf"),
  leftOut("cipher", IN_SPARK, "aes_decrypt aes_encrypt hmac try_aes_decrypt"),
  leftOut(
    "session",
    "there is no catalog, cluster or JVM here",
    `collations current_catalog current_database current_path current_schema current_user input_file_block_length
    input_file_block_start java_method monotonically_increasing_id python_worker_logs reflect session_user spark_partition_id
    sql_keywords try_reflect user version`,
  ),
  leftOut("table", "use explode(sequence(first, last))", "range"),
  leftOut("geospatial", IN_SPARK, "st_asbinary st_geogfromwkb st_geomfromwkb st_setsrid st_srid"),
  leftOut(
    "vector",
    "use zip_with and aggregate",
    "vector_avg vector_cosine_similarity vector_inner_product vector_l2_distance vector_norm vector_normalize vector_sum",
  ),
  leftOut(
    "sketch or bitmap",
    IN_SPARK,
    `approx_top_k approx_top_k_accumulate approx_top_k_combine approx_top_k_estimate bitmap_and_agg bitmap_bit_position
    bitmap_bucket_number bitmap_construct_agg bitmap_count bitmap_or_agg count_min_sketch hll_sketch_agg hll_sketch_estimate
    hll_union hll_union_agg kll_merge_agg_bigint kll_merge_agg_double kll_merge_agg_float kll_sketch_agg_bigint
    kll_sketch_agg_double kll_sketch_agg_float kll_sketch_get_n_bigint kll_sketch_get_n_double kll_sketch_get_n_float
    kll_sketch_get_quantile_bigint kll_sketch_get_quantile_double kll_sketch_get_quantile_float kll_sketch_get_rank_bigint
    kll_sketch_get_rank_double kll_sketch_get_rank_float kll_sketch_merge_bigint kll_sketch_merge_double kll_sketch_merge_float
    kll_sketch_to_string_bigint kll_sketch_to_string_double kll_sketch_to_string_float theta_difference theta_intersection
    theta_intersection_agg theta_sketch_agg theta_sketch_estimate theta_union theta_union_agg tuple_difference_double
    tuple_difference_integer tuple_difference_theta_double tuple_difference_theta_integer tuple_intersection_agg_double
    tuple_intersection_agg_integer tuple_intersection_double tuple_intersection_integer tuple_intersection_theta_double
    tuple_intersection_theta_integer tuple_sketch_agg_double tuple_sketch_agg_integer tuple_sketch_estimate_double
    tuple_sketch_estimate_integer tuple_sketch_summary_double tuple_sketch_summary_integer tuple_sketch_theta_double
    tuple_sketch_theta_integer tuple_union_agg_double tuple_union_agg_integer tuple_union_double tuple_union_integer
    tuple_union_theta_double tuple_union_theta_integer`,
  ),
];
