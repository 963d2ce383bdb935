class Item < Line
  accepts_nested_attributes_for :parts, allow_destroy: true
  validates :name, presence: true, exclusion: { in: ["Caviar"], message: "Not in stock." }
  before_validation { self.tags = tags.compact_blank }

  def upload=(file)
    self.photo = file.original_filename
  end
end
