class Article < ActiveRecord::Base
  extend RansackStandIn

  max_paginates_per 30
  validates :name, presence: true, length: { maximum: 20 }
end
