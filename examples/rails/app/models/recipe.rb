class Recipe < ActiveRecord::Base
  has_many :steps, inverse_of: :recipe
  accepts_nested_attributes_for :steps, allow_destroy: true

  def as_json(*) = super(include: :steps)
end
