class Order < ActiveRecord::Base
  has_many :lines, -> { order(:position) }, inverse_of: :order
  accepts_nested_attributes_for :lines, allow_destroy: true
end
