# What `rails new` would set up around the manual's files.
require "rails"
require "active_record/railtie"
require "action_controller/railtie"
require "kaminari"
require_relative "../../../examples/rails/app/models/ransack_stand_in"

ENV["DATABASE_URL"] = "sqlite3:#{Dir.pwd}/shop.sqlite"

class Shop < Rails::Application
  config.load_defaults 6.1
  config.root = Dir.pwd
  config.eager_load = false
  config.cache_classes = true
  config.secret_key_base = SecureRandom.hex(64)
  config.logger = Logger.new($stderr, level: :error)
end

Shop.initialize!

class ApplicationController < ActionController::Base; end

class ApplicationRecord < ActiveRecord::Base
  self.abstract_class = true
  extend RansackStandIn
end

ActiveRecord::Base.connection.migration_context.migrate
run Shop
