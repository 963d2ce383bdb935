class Line < ActiveRecord::Base
  belongs_to :order
  has_many :parts, dependent: :destroy

  def kind = self.class.name
end
