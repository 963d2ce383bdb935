class Part < ActiveRecord::Base
  belongs_to :line
end
