# Stands in for the ransack gem, which Debian lacks. It reads the groupings, predicates and sorts that the grid sends.
module RansackStandIn
  Search = Struct.new(:result)
  PATTERNS = { "i_cont" => "%%%s%%", "start" => "%s%%", "end" => "%%%s" }.freeze
  CONDITION = /\A(.+?)_(not_eq|eq|lteq|lt|gteq|gt|i_cont|start|end|null|blank)\z/

  def ransack(params)
    query = params&.to_unsafe_h || {}
    sorts = Array(query[:s]).map(&:split).select { |field, _| column_names.include?(field) }
    Search.new(where(grouping(query)).order(sorts.to_h))
  end

  private

  def grouping(group)
    parts = group.fetch(:g, {}).values.map { |inner| grouping(inner) } + group.map { |pair| condition(*pair) }
    parts.compact.reduce(group[:m] == "or" ? :or : :and)
  end

  # Like Ransack, it skips what it does not know.
  def condition(name, value)
    field, predicate = CONDITION.match(name)&.captures
    return unless column_names.include?(field) && value.present?

    column = arel_table[field]
    return column.matches(format(PATTERNS[predicate], sanitize_sql_like(value)), "\\") if PATTERNS.key?(predicate)
    return column.public_send(predicate, value) unless %w[null blank].include?(predicate)

    column.public_send(value == "true" ? :eq_any : :not_eq_all, predicate == "null" ? [nil] : [nil, ""])
  end
end
